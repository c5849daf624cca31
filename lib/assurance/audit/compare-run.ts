import type { IndexRun } from "../../engine/calculate";
import type { Close } from "../../engine/models/holdings/close";
import type { Day } from "../../core/time/day";
import { holdingsCloses } from "../../engine/models/holdings/state";
import type { ChangeDetails } from "../../ledger/stored-shapes";
import { toDate, toDay, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { hashOfHoldings } from "../../calculation/compositions/hash";
import { loadRun } from "../../calculation/statements";
import type { Stretch } from "./stretches";

export type Output = Pick<IndexRun, "closes" | "changes" | "checkpoints">;

/** Figures by name, at a place such as "close of 2021-03-31". Wording is left out, as a release may better it. */
type Figures = Map<string, Record<string, string | undefined>>;

type CloseFigures = Pick<Close, "day" | "level" | "divisor" | "exitPrices" | "stale" | "dividends"> & {
  composition: string;
};
type Changed = Pick<ChangeDetails, "cause" | "timing" | "divisor"> & { day: Day; composition: string };
type Kept = { day: Day; state: unknown; outcome?: unknown };

function figuresOf(
  closes: readonly CloseFigures[],
  changes: readonly Changed[],
  checkpoints: readonly Kept[],
): Figures {
  const figures: Figures = new Map();
  for (const { day, level, divisor, composition, exitPrices, stale, dividends = [] } of closes) {
    const notes = {
      "exit price": hashOf(exitPrices),
      "list of dividends": hashOf(dividends),
      "list of stale prices": stale.join(),
    };
    figures.set(`close of ${day}`, { level, divisor, composition, ...notes });
  }
  const counts = new Map<Day, number>();
  for (const { day, cause, timing, divisor, composition } of changes) {
    counts.set(day, (counts.get(day) ?? 0) + 1);
    figures.set(`change ${counts.get(day)} of ${day}`, { cause, timing, divisor, composition });
  }
  for (const { day, state, outcome } of checkpoints) {
    figures.set(`state after ${day}`, { review: hashOf(outcome ?? null), content: hashOf(state) });
  }
  return figures;
}

async function storedFigures(db: Queries, { ticker, batch, first, through }: Stretch): Promise<Figures> {
  const { closes, changes } = await loadRun(db, ticker, { batch, first, last: through });
  const day = { gte: toDate(first), lte: toDate(through) };
  const checkpoints = await db.checkpoint.findMany({ where: { ticker, batch, day } });
  return figuresOf(
    closes.map((close) => ({ ...close.details, ...close })),
    changes.map((change) => ({ ...(change.details as ChangeDetails), ...change })),
    checkpoints.map((row) => ({ ...row, day: toDay(row.day) })),
  );
}

function differenceOf(stored: ReturnType<Figures["get"]>, replayed: ReturnType<Figures["get"]>): string | undefined {
  if (!stored) return "The replay gives it, and it is not stored.";
  if (!replayed) return "It is stored, and the replay does not give it.";
  const name = Object.keys(stored).find((one) => stored[one] !== replayed[one]);
  if (name !== "level" && name !== "divisor") return name && `The replay gives another ${name}.`;
  return `The stored ${name} is ${stored[name]}, and the replay gives ${replayed[name]}.`;
}

export interface Difference {
  /** A level, or the position that makes the next; another published figure; a stored state; or no result at all. */
  readonly of: "level" | "detail" | "state" | "stop";
  readonly day: Day;
  readonly place: string;
  readonly problem: string;
}

/** Compares all that an index published under one batch with what the replay gives. */
export async function compareRun(
  db: Queries,
  stretch: Stretch,
  { closes, changes, checkpoints }: Output,
): Promise<Difference[]> {
  const stored = await storedFigures(db, stretch);
  const replayed = figuresOf(
    holdingsCloses({ closes }).map((close) => ({ ...close, composition: hashOfHoldings(close.holdings) })),
    changes.map(({ holdings, ...change }) => ({ ...change, composition: hashOfHoldings(holdings) })),
    checkpoints.map((checkpoint) => ({ ...checkpoint, day: checkpoint.state.day })),
  );
  return [...new Set([...replayed.keys(), ...stored.keys()])].flatMap((place) => {
    const [ours, theirs] = [stored.get(place), replayed.get(place)];
    const problem = differenceOf(ours, theirs);
    const of = place.startsWith("state") ? "state" : ours?.level === theirs?.level ? "detail" : "level";
    return problem ? { of, day: place.slice(-10) as Day, place, problem } : [];
  });
}
