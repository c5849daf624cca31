"use client";

import { useEffect, useRef, type ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button-style";

/** It is sent as the page opens, so the link in the mail is the only click. Merely fetching that link ends nothing. */
export function Leaving({ path }: { path: string }): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.submit(), []);
  return (
    <form ref={form} method="post" action={path}>
      <button className={buttonStyle({ look: "primary" })}>Unsubscribe</button>
    </form>
  );
}
