"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button-style";
import { Link } from "@/components/ui/link";
import type { RefusalCode } from "@/lib/engine/errors";

const TITLES: Partial<Record<RefusalCode, string>> = {
  "not-found": "Not found",
  unauthenticated: "This page needs an account",
  forbidden: "This page is not for your role",
};

export function Refused({ code, message }: { code: RefusalCode; message: string }): ReactNode {
  const path = usePathname();
  const needsAccount = code === "unauthenticated" || code === "forbidden";
  return (
    <div className="mx-auto max-w-md space-y-3 py-20 text-center">
      <h1 className="text-xl font-semibold">{TITLES[code] ?? "This cannot be shown"}</h1>
      <p className="text-muted wrap-anywhere">{message}</p>
      <Link
        href={needsAccount ? `/sign-in?next=${encodeURIComponent(path)}` : "/"}
        className={buttonStyle({ look: "primary" })}
      >
        {code === "forbidden" ? "Use another account" : needsAccount ? "Go to sign-in" : "See the indices"}
      </Link>
    </div>
  );
}
