import type { IndexRun } from "../../engine/calculate";
import type { Close } from "../../engine/levels/close";
import type { Holding } from "../../engine/levels/holdings";
import { plural } from "../../engine/numbers/format";
import type { Day } from "../../engine/time/day";
import type { Report } from "../../ledger/check-ledger";
import { toDay, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import type { ChangeDetails } from "../../publication/save-run";
import { loadRun } from "../../publication/statements";

export type Output = Pick<IndexRun, "closes" | "changes" | "checkpoints">;

/** Figures by name, at a place such as "close of 2021-03-31". Wording is left out, as a release may better it. */
type Figures = Map<string, Record<string, string | undefined>>;

const hashes = new WeakMap<readonly Holding[], string>();

function compositionOf(holdings: readonly Holding[]): string {
  if (!hashes.has(holdings)) hashes.set(holdings, hashOf(holdings));
  return hashes.get(holdings)!;
}

export const struck = ({ level, divisor, holdings }: Close): string => `${level} ${divisor} ${compositionOf(holdings)}`;

type Struck = Pick<Close, "day" | "level" | "divisor" | "exitPrices" | "stale"> & { composition: string };
type Changed = Pick<ChangeDetails, "cause" | "timing" | "divisor"> & { day: Day; composition: string };
type Kept = { day: Day; state: unknown; outcome?: unknown };

function figuresOf(closes: readonly Struck[], changes: readonly Changed[], checkpoints: readonly Kept[]): Figures {
  const figures: Figures = new Map();
  for (const { day, level, divisor, composition, exitPrices, stale } of closes) {
    const notes = { "exit price": hashOf(exitPrices), "list of stale prices": stale.join() };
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

async function storedFigures(db: Queries, ticker: string, batch: number): Promise<Figures> {
  const { closes, changes } = await loadRun(db, ticker, { batch, first: "-infinity", last: "infinity" });
  const checkpoints = await db.checkpoint.findMany({ where: { ticker, batch } });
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

const NAMED = 3;

/** Compares all that an index published under one batch with what the replay gives. */
export async function compareRun(
  db: Queries,
  { ticker, batch }: { ticker: string; batch: number },
  { closes, changes, checkpoints }: Output,
  report: Report,
): Promise<void> {
  const stored = await storedFigures(db, ticker, batch);
  const replayed = figuresOf(
    closes.map((close) => ({ ...close, composition: compositionOf(close.holdings) })),
    changes.map((change) => ({ ...change, composition: compositionOf(change.holdings) })),
    checkpoints.map((checkpoint) => ({ ...checkpoint, day: checkpoint.state.day })),
  );
  const differences = [...new Set([...replayed.keys(), ...stored.keys()])].flatMap((place) => {
    const problem = differenceOf(stored.get(place), replayed.get(place));
    return problem ? { place, problem } : [];
  });
  // One wrong input spoils every close after it.
  for (const [at, { place, problem }] of differences.slice(0, NAMED).entries()) {
    const more = at === NAMED - 1 ? differences.length - NAMED : 0;
    report(`${ticker}, ${place}`, more > 0 ? `${problem} So it goes on, in ${plural(more, "more place")}.` : problem);
  }
}
