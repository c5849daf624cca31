"use client";

import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import type { ReactNode } from "react";
import { BareButton, Button } from "./button";

interface SheetProps {
  /** What the link that opens it says. */
  readonly trigger: ReactNode;
  /** For a trigger that is not to look like a link. */
  readonly className?: string;
  readonly title: string;
  readonly description: ReactNode;
  readonly children: ReactNode;
}

/** A figure or a name that opens, at the side, into how it came about. */
export function Sheet({ trigger, className = "link text-left", title, description, children }: SheetProps): ReactNode {
  return (
    <Dialog.Root>
      <Dialog.Trigger asChild>
        <BareButton className={className}>{trigger}</BareButton>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-[#000]/30" />
        <Dialog.Content className="floating fixed inset-y-0 right-0 flex w-full max-w-xl flex-col rounded-none sm:inset-y-2 sm:right-2 sm:rounded-lg">
          <div className="flex items-start justify-between gap-4 border-b p-4">
            <div className="min-w-0">
              <Dialog.Title className="text-lg font-semibold wrap-anywhere">{title}</Dialog.Title>
              <Dialog.Description className="text-muted">{description}</Dialog.Description>
            </div>
            <Dialog.Close asChild>
              <Button look="quiet" small aria-label="Close">
                <X aria-hidden />
              </Button>
            </Dialog.Close>
          </div>
          <div role="group" aria-label="Details" tabIndex={0} className="space-y-5 overflow-y-auto p-4">
            {children}
          </div>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
