import type { ReactNode } from "react";
import { Figure, Move } from "@/components/ui/figure";
import { Empty, Facts, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout, Warnings } from "@/components/ui/status";
import { groupBy } from "@/lib/core/collections";
import type { Effect } from "@/lib/governance/corporate-actions/effects";
import type { ActionView } from "@/lib/governance/corporate-actions/read";

const QUANTITIES_SHOWN = 4;

function quantityFact(row: Effect["quantities"][number]): [string, ReactNode] {
  const quantity = row.with ?? row.without;
  const places = Number(quantity) < 1000 ? 8 : 0;
  if (row.with && row.without)
    return [`Index shares of ${row.asset}`, <Move key="" from={row.without} to={row.with} places={places} />];
  return [
    `${row.asset} ${row.with ? "joins" : "leaves"}`,
    <>
      <Figure value={quantity} places={places} /> units
    </>,
  ];
}

interface FiguresProps extends Pick<Effect, "level" | "quantities"> {
  readonly divisor?: "unchanged" | { from?: string; to: string };
}

function figuresOf({ changes, quantities, level }: Effect): FiguresProps | undefined {
  const [from, to] = [changes[0]?.divisorBefore, changes.at(-1)?.divisor];
  const divisor = !to || Number(to) === 1 ? undefined : from === to ? "unchanged" : { from, to };
  return level || divisor || quantities.length > 0 ? { level, divisor, quantities } : undefined;
}

function Figures({ level, divisor, quantities }: FiguresProps): ReactNode {
  const more = quantities.slice(QUANTITIES_SHOWN);
  return (
    <div className="min-w-0 space-y-2">
      <Facts
        facts={[
          ["Level at that close", level && <Move from={level.without} to={level.with} />],
          ["Divisor", typeof divisor === "object" ? <Move {...divisor} /> : divisor],
          ...quantities.slice(0, QUANTITIES_SHOWN).map(quantityFact),
        ]}
      />
      {more.length > 0 && (
        <details>
          <summary className="w-fit pb-2 text-muted">{more.length} more</summary>
          <Facts facts={more.map(quantityFact)} />
        </details>
      )}
    </div>
  );
}

const wordsOf = ({ changes, warnings, refusal }: Effect): string =>
  JSON.stringify([changes.map(({ day, timing, text }) => [day, timing, text]), warnings, refusal]);

/** Indices of which the same is said. Their figures are given apart where they differ. */
function EffectOnIndices({ effects }: { effects: readonly Effect[] }): ReactNode {
  const { changes, warnings, refusal } = effects[0]!;
  const byFigures = [...groupBy(effects, (effect) => JSON.stringify(figuresOf(effect) ?? null)).values()];
  return (
    <li className="space-y-2 px-4 py-3">
      <h3 className="flex flex-wrap gap-x-3">
        {effects.map(({ ticker }) => (
          <Link key={ticker} className="link font-medium" href={`/indices/${ticker}`}>
            {ticker}
          </Link>
        ))}
      </h3>
      {changes.length === 0 && warnings.length === 0 && !refusal && (
        <p className="text-muted">Under the rules, this changes nothing that is held.</p>
      )}
      {changes.map(({ day, timing, text }) => (
        <p key={day + text}>
          {text}{" "}
          <span className="whitespace-nowrap text-muted">
            {timing === "open" ? "Before the open" : "After the close"} of {day}.
          </span>
        </p>
      ))}
      {refusal && <Callout tone="bad">{refusal}</Callout>}
      <Warnings texts={warnings} />
      {byFigures.map((alike) => {
        const figures = figuresOf(alike[0]!);
        if (!figures) return null;
        const tickers = alike.map(({ ticker }) => ticker).join(", ");
        return byFigures.length === 1 ? (
          <Figures key={tickers} {...figures} />
        ) : (
          <div key={tickers} className="grid gap-x-6 gap-y-1 border-t border-dashed pt-2 sm:grid-cols-[7rem_1fr]">
            <h4>{tickers}</h4>
            <Figures {...figures} />
          </div>
        );
      })}
    </li>
  );
}

export function ActionEffects({
  event,
  effects,
  tickers,
}: Pick<ActionView, "event" | "effects" | "tickers">): ReactNode {
  const pricedOn = effects.find((effect) => effect.pricedOn)?.pricedOn;
  return (
    <Panel
      flush
      title="Effect on each index"
      note={pricedOn && `An estimate at the closes of ${pricedOn}. The real figures are set on the day.`}
    >
      {effects.length > 0 ? (
        <ul className="divide-y">
          {[...groupBy(effects, wordsOf)].map(([words, alike]) => (
            <EffectOnIndices key={words} effects={alike} />
          ))}
        </ul>
      ) : (
        <Empty>
          {tickers.length > 0
            ? "None: it was never approved."
            : `No index holds ${event.asset}. Once it is approved, reviews take it into account.`}
        </Empty>
      )}
    </Panel>
  );
}
