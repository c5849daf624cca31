"use client";

import type { ReactNode } from "react";
import { BareButton } from "@/components/ui/button";
import { groupBy } from "@/lib/core/collections";

export interface IndexOption {
  readonly ticker: string;
  readonly family: string;
}

interface IndexChoiceProps {
  readonly label: string;
  readonly options: readonly IndexOption[];
  readonly chosen: readonly string[];
  /** Why the chosen ones of a family cannot be had. */
  readonly faultOf?: (chosen: readonly string[]) => string | undefined;
  readonly onChange: (chosen: string[]) => void;
}

/** Tick boxes by family, since a choice often reaches a whole one. */
export function IndexChoice({ label, options, chosen, faultOf, onChange }: IndexChoiceProps): ReactNode {
  const set = (tickers: readonly string[], isOn: boolean): void =>
    onChange([...chosen.filter((ticker) => !tickers.includes(ticker)), ...(isOn ? tickers : [])]);
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="mb-1 text-xs font-medium">{label}</legend>
      {[...groupBy(options, ({ family }) => family)].map(([family, members]) => {
        const tickers = members.map(({ ticker }) => ticker);
        const hasAll = tickers.every((ticker) => chosen.includes(ticker));
        const fault = faultOf?.(tickers.filter((ticker) => chosen.includes(ticker)));
        return (
          <div key={family} role="group" aria-label={family}>
            <p className="flex items-center gap-3 text-xs text-muted">
              {family}
              {tickers.length > 1 && (
                <BareButton className="link py-1" onClick={() => set(tickers, !hasAll)}>
                  {hasAll ? "Tick none" : "Tick all"}
                  <span className="sr-only"> of {family}</span>
                </BareButton>
              )}
            </p>
            <div className="grid grid-cols-[repeat(auto-fill,minmax(7rem,1fr))]">
              {tickers.map((ticker) => (
                <label key={ticker} className="flex items-center gap-2 py-1">
                  <input
                    type="checkbox"
                    checked={chosen.includes(ticker)}
                    onChange={(change) => set([ticker], change.target.checked)}
                  />
                  {ticker}
                </label>
              ))}
            </div>
            {fault && <p className="text-xs text-bad">{fault}</p>}{" "}
          </div>
        );
      })}
    </fieldset>
  );
}
