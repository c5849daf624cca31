"use client";

import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useAction, type Outcome } from "@/components/ui/use-action";

/** For a step that is harmless or can be undone, and so does not ask first. */
export function StepButton({
  action,
  ...button
}: { action: () => Promise<Outcome> } & ComponentProps<typeof Button>): ReactNode {
  const { run, error, isPending } = useAction();
  return (
    <>
      <Button {...button} disabled={isPending} onClick={() => run(action)} />
      {error && (
        <span role="alert" className="block basis-full text-xs text-bad">
          {error}
        </span>
      )}
    </>
  );
}
