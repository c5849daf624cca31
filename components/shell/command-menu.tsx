"use client";

import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import { Dialog } from "radix-ui";
import { useEffect, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { Destination } from "@/components/ui/tabs";
import { Choices, type Choice } from "./command-choices";

export interface IndexEntry {
  readonly ticker: string;
  readonly name: string;
  readonly isin?: string;
}

interface CommandMenuProps {
  readonly destinations: readonly Destination[];
  readonly indices: readonly IndexEntry[];
  readonly withPreviews: boolean;
  /** Its button leaves the header's row to the links. */
  readonly isCompact: boolean;
}

export function CommandMenu({ destinations, indices, withPreviews, isCompact }: CommandMenuProps): ReactNode {
  const router = useRouter();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const toggle = (event: KeyboardEvent): void => {
      if (event.key !== "k" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOpen((was) => !was);
    };
    addEventListener("keydown", toggle);
    return () => removeEventListener("keydown", toggle);
  }, []);

  const go = (href: string): void => {
    setOpen(false);
    router.push(href);
  };
  const each = (label: string, path: string): Choice[] =>
    indices.map((index) => ({ ...index, label: label + index.ticker, href: path + index.ticker }));
  const previews = withPreviews ? each("Preview ", "/console/preview?index=") : [];
  return (
    <Dialog.Root open={isOpen} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <Button
          aria-keyshortcuts="Control+K Meta+K"
          title="Go to (Ctrl K)"
          look={isCompact ? "quiet" : "plain"}
          className="font-normal text-muted"
        >
          <Search aria-hidden />
          <span className={isCompact ? "sr-only" : "max-sm:sr-only"}>Go to</span>
          {!isCompact && (
            <kbd aria-hidden className="ml-3 font-sans text-xs max-sm:hidden">
              Ctrl K
            </kbd>
          )}
        </Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-[#000]/30" />
        <Dialog.Content
          aria-describedby={undefined}
          className="floating fixed inset-x-3 top-[12vh] mx-auto max-w-xl overflow-hidden"
        >
          <Dialog.Title className="sr-only">Go to</Dialog.Title>
          <Choices known={[...destinations, ...each("", "/indices/"), ...previews]} go={go} />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
