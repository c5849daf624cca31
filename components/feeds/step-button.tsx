"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ErrorMessage } from "@/components/ui/status";
import { useAction, type Outcome } from "@/components/ui/use-action";

/** For a step that does no harm, and so is not asked about. */
export function StepButton({
  label,
  feed,
  action,
}: {
  label: string;
  feed: string;
  action: () => Promise<Outcome>;
}): ReactNode {
  const { run, error, isPending } = useAction();
  return (
    <>
      <Button small disabled={isPending} onClick={() => run(action)}>
        {label}
        <span className="sr-only"> {feed}</span>
      </Button>
      <ErrorMessage error={error} />
    </>
  );
}
