"use client";

import { Command } from "cmdk";
import { useEffect, useState, type ReactNode } from "react";
import { pathOfFound } from "@/components/indices/labels";
import type { Destination } from "@/components/ui/tabs";
import type { Found } from "@/lib/publication/search";

const PAUSE_MS = 120;
const PROMPT = "A page, a ticker, a name or an ISIN";

export interface Choice extends Destination {
  readonly name?: string;
  readonly isin?: string;
  readonly hasEnded?: boolean;
  readonly suspended?: boolean;
}

/** The server's matches for what is typed, once the typing pauses. Nothing until they have come. */
function useFound(text: string): readonly Found[] | undefined {
  const [answer, setAnswer] = useState<{ text: string; found: Found[] }>({ text: "", found: [] });
  useEffect(() => {
    if (!text) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      // Should the server not answer, the pages and the indices are still there to choose from.
      const { found = [] } = await fetch(`/api/v1/search?${new URLSearchParams({ q: text })}`)
        .then((response) => response.json() as Promise<{ found?: Found[] }>)
        .catch(() => ({ found: [] }));
      if (isWanted) setAnswer({ text, found });
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text]);
  return answer.text === text ? answer.found : undefined;
}

/** Those of `known` that have every word typed, and the server's matches. What is just as typed comes first. */
export function Choices({ known, go }: { known: readonly Choice[]; go: (href: string) => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const [moved, setMoved] = useState<{ among: string; href: string }>();
  const wanted = typed.trim().toLowerCase();
  const found = useFound(wanted);
  const hasEveryWord = ({ label, name, isin }: Choice): boolean =>
    wanted.split(/\s+/).every((word) => [label, name, isin].join(" ").toLowerCase().includes(word));
  const isExact = ({ label, name }: Choice): boolean => [label, name].some((one) => one?.toLowerCase() === wanted);
  const matches: Choice[] = [
    ...known.filter(hasEveryWord),
    ...(found ?? []).map((one) => ({
      label: one.id,
      name: one.name,
      href: pathOfFound(one),
      hasEnded: !!one.pricesEndedOn,
      suspended: one.suspended,
    })),
  ];
  const choices = [...new Map(matches.map((choice) => [choice.href, choice])).values()].sort(
    (a, b) => Number(isExact(b)) - Number(isExact(a)),
  );
  // Whenever the best match changes, it is the one that Enter opens.
  const among = `${wanted} ${choices[0]?.href}`;
  return (
    <Command
      label={PROMPT}
      shouldFilter={false}
      loop
      value={(moved?.among === among ? moved.href : choices[0]?.href) ?? ""}
      onValueChange={(href) => setMoved({ among, href })}
    >
      <Command.Input
        placeholder={PROMPT}
        maxLength={200}
        value={typed}
        onValueChange={setTyped}
        className="w-full border-b px-4 py-3 text-base outline-none!"
      />
      <Command.List className="max-h-80 overflow-y-auto p-1.5">
        <Command.Empty className="px-3 py-6 text-center text-muted">
          {found ? "Nothing matches. Try a ticker." : "Searching…"}
        </Command.Empty>
        {choices.map(({ label, name, href, hasEnded, suspended }) => (
          <Command.Item
            key={href}
            value={href}
            onSelect={() => go(href)}
            className="flex cursor-pointer items-baseline gap-3 rounded px-3 py-2 data-[selected=true]:bg-wash"
          >
            <span className="font-medium whitespace-nowrap">{label}</span>
            <span className="truncate text-muted">{name}</span>
            {hasEnded && <span className="ml-auto text-xs whitespace-nowrap text-warn">Prices ended</span>}
            {suspended && <span className="ml-auto text-xs text-bad">Suspended</span>}
            {href.startsWith("/assets/") && <span className="ml-auto text-xs text-muted">Asset</span>}
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}
