"use client";

import { AlertDialog } from "radix-ui";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ErrorMessage } from "@/components/ui/status";
import { useAction, type Outcome } from "@/components/ui/use-action";

interface ActionButtonProps {
  readonly label: string;
  /** What it acts on, which tells it from its neighbours. */
  readonly subject: string;
  readonly consequence: string;
  readonly action: () => Promise<Outcome>;
}

/** Says what will follow, and asks, before it acts. */
export function ActionButton({ label, subject, consequence, action }: ActionButtonProps): ReactNode {
  const { run, error, isPending } = useAction();
  const [isOpen, setOpen] = useState(false);
  return (
    <AlertDialog.Root open={isOpen} onOpenChange={setOpen}>
      <AlertDialog.Trigger asChild>
        <Button small>
          {label}
          <span className="sr-only"> {subject}</span>
        </Button>
      </AlertDialog.Trigger>
      <AlertDialog.Portal>
        <AlertDialog.Overlay className="fixed inset-0 z-40 bg-[#000]/30" />
        <AlertDialog.Content className="floating fixed inset-x-3 top-[20vh] mx-auto max-w-sm space-y-3 p-4">
          <AlertDialog.Title className="text-base font-semibold wrap-anywhere">
            {label} {subject}?
          </AlertDialog.Title>
          <AlertDialog.Description className="text-muted">{consequence}</AlertDialog.Description>
          <ErrorMessage error={error} />
          <div className="flex justify-end gap-2">
            <AlertDialog.Cancel asChild>
              <Button look="quiet">Cancel</Button>
            </AlertDialog.Cancel>
            <Button look="primary" disabled={isPending} onClick={() => run(action, () => setOpen(false))}>
              {label}
            </Button>
          </div>
        </AlertDialog.Content>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
