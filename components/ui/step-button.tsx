"use client";

import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useAction, type Outcome } from "@/components/ui/use-action";

interface StepButtonProps extends ComponentProps<typeof Button> {
  readonly action: () => Promise<Outcome>;
  readonly onDone?: () => void;
  /** What it acts on, which tells it from its neighbours. */
  readonly subject?: string;
}

/** For a step that is harmless or can be undone, and so does not ask first. */
export function StepButton({ action, onDone, subject, children, ...button }: StepButtonProps): ReactNode {
  const { run, error, isPending } = useAction();
  return (
    <>
      <Button {...button} disabled={isPending} onClick={() => run(action, onDone)}>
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
