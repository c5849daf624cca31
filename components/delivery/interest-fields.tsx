"use client";

import { useState, type ReactNode } from "react";
import type { Typed } from "@/components/accounts/action-form";
import { IndexChoice, type IndexOption } from "@/components/ui/index-choice";
import type { Outcome } from "@/components/ui/use-action";
import { TOPICS, type Interest } from "@/lib/publication/delivery/topics";

const LEGEND = "mb-1 text-xs font-medium";
const CHOICE = "flex items-center gap-2 py-1";

/** Hands on what was ticked. An empty list would stand for all, so it is refused here. */
export async function withInterest<Value>(
  typed: Typed,
  act: (interest: Interest) => Promise<Outcome<Value>>,
): Promise<Outcome<Value>> {
  const topics = Object.keys(TOPICS).filter((topic) => typed[topic]);
  const tickers = typed.reach === "some" ? (JSON.parse(typed.tickers!) as string[]) : undefined;
  if (topics.length === 0) return { error: "Choose at least one topic." };
  if (tickers?.length === 0) return { error: "Choose at least one index." };
  return act({ topics, tickers: tickers ?? [] });
}

export function InterestFields({ indices, ticker }: { indices: readonly IndexOption[]; ticker?: string }): ReactNode {
  const [chosen, setChosen] = useState(ticker ? [ticker] : []);
  const [reach, setReach] = useState(ticker ? "some" : "all");
  return (
    <>
      <fieldset className="min-w-0">
        <legend className={LEGEND}>Topics</legend>
        <div className="flex flex-wrap gap-x-5">
          {Object.entries(TOPICS).map(([topic, label]) => (
            <label key={topic} className={CHOICE}>
              <input type="checkbox" name={topic} defaultChecked />
              {label}
            </label>
          ))}
        </div>
      </fieldset>
      <fieldset className="min-w-0">
        <legend className={LEGEND}>Indices</legend>
        {Object.entries({ all: "All, and any that are launched later", some: "Only some" }).map(([value, label]) => (
          <label key={value} className={CHOICE}>
            <input type="radio" name="reach" value={value} checked={reach === value} onChange={() => setReach(value)} />
            {label}
          </label>
        ))}
      </fieldset>
      {reach === "some" && <IndexChoice label="Which" options={indices} chosen={chosen} onChange={setChosen} />}
      <input type="hidden" name="tickers" value={JSON.stringify(chosen)} />
    </>
  );
}
