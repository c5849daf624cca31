"use client";

import { Command } from "cmdk";
import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import { Dialog } from "radix-ui";
import { useEffect, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { Destination } from "@/components/ui/tabs";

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

/** Every word must be there, and a label that is just what was typed comes first. */
function score(label: string, search: string, keywords: string[] = []): number {
  const [text, wanted] = [[label, ...keywords].join(" ").toLowerCase(), search.trim().toLowerCase()];
  if (!wanted.split(/\s+/).every((word) => text.includes(word))) return 0;
  return label.toLowerCase() === wanted ? 1 : 0.5;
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

  const item = (label: string, href: string, { name = "", isin = "" }: Partial<IndexEntry> = {}): ReactNode => (
    <Command.Item
      key={href}
      value={label}
      keywords={[name, isin]}
      onSelect={() => {
        setOpen(false);
        router.push(href);
      }}
      className="flex cursor-pointer gap-3 rounded px-3 py-2 data-[selected=true]:bg-wash"
    >
      <span className="font-medium whitespace-nowrap">{label}</span>
      <span className="truncate text-muted">{name}</span>
    </Command.Item>
  );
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
          <Command label="A page, a ticker, a name or an ISIN" filter={score} loop>
            <Command.Input
              placeholder="A page, a ticker, a name or an ISIN"
              className="w-full border-b px-4 py-3 text-base outline-none!"
            />
            <Command.List className="max-h-80 overflow-y-auto p-1.5">
              <Command.Empty className="px-3 py-6 text-center text-muted">Nothing matches. Try a ticker.</Command.Empty>
              {destinations.map(({ label, href }) => item(label, href))}
              {indices.map((index) => item(index.ticker, `/indices/${index.ticker}`, index))}
              {withPreviews &&
                indices.map((index) =>
                  item(`Preview ${index.ticker}`, `/console/preview?index=${index.ticker}`, index),
                )}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
