"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction, type Outcome } from "@/components/ui/use-action";

interface DraftFormProps {
  /** It is given the form's fields by name, and gives the proposal's id. */
  readonly open: (field: (name: string) => string) => Promise<Outcome<string>>;
  readonly children: ReactNode;
}

/** Opens a draft, and goes to its page. */
export function DraftForm({ open, children }: DraftFormProps): ReactNode {
  const [router, { run, error, isPending }] = [useRouter(), useAction()];
  return (
    <form
      method="post"
      className="space-y-5 rounded-lg border bg-surface p-4 sm:p-5"
      onSubmit={(event) => {
        const field = fieldsOf(event);
        run(
          () => open(field),
          (id) => router.push(`/console/proposals/${id}`),
        );
      }}
    >
      {children}
      <ErrorMessage error={error} />
      <Button type="submit" look="primary" disabled={isPending}>
        Save and see the effect
      </Button>
    </form>
  );
}
