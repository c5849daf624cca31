"use client";

import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useAction, type Outcome } from "@/components/ui/use-action";

/** For a step that is harmless or can be undone, and so does not ask first. `subject` tells it from its neighbours. */
export function StepButton({
  action,
  subject,
  children,
  ...button
}: { action: () => Promise<Outcome>; subject?: string } & ComponentProps<typeof Button>): ReactNode {
  const { run, error, isPending } = useAction();
  return (
    <>
      <Button {...button} disabled={isPending} onClick={() => run(action)}>
        {children}
        {subject && <span className="sr-only"> {subject}</span>}
      </Button>
      {error && (
        <span role="alert" className="block basis-full text-xs text-bad">
          {error}
        </span>
      )}
    </>
  );
}
