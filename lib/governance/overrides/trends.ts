import { groupBy } from "../../core/collections";
import { monthOf, MS_PER_DAY } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { loadLog, type LogEntry } from "./log";
import { SUBJECTS } from "./terms";

const YEAR_MS = 365 * MS_PER_DAY;
const REPEATS = 3;

export interface Tally {
  readonly label: string;
  readonly count: number;
  /** By the month in which they were proposed. */
  readonly months: Readonly<Record<string, number>>;
}

export interface Trends {
  readonly byKind: readonly Tally[];
  readonly byPerson: readonly Tally[];
  /** The same thing overridden again and again, which suggests that a rule is missing. */
  readonly repeated: readonly (readonly LogEntry[])[];
}

function tally(entries: readonly LogEntry[], labelOf: (entry: LogEntry) => string): Tally[] {
  return [...groupBy(entries, labelOf)]
    .map(([label, own]) => {
      const months = [...groupBy(own, ({ proposedAt }) => monthOf(utcDay(proposedAt)))].map(([month, { length }]) => [
        month,
        length,
      ]);
      return { label, count: own.length, months: Object.fromEntries(months) };
    })
    .sort((a, b) => b.count - a.count);
}

/** Over the overrides applied in the last year. */
export async function readTrends(context: Context): Promise<Trends> {
  authorise(context, "read unpublished work");
  const { db, now } = await reading(context);
  const applied = (await loadLog(db)).filter(({ wasApplied, proposedAt }) => wasApplied && proposedAt > now - YEAR_MS);
  return {
    byKind: tally(applied, ({ subject }) => SUBJECTS[subject]),
    byPerson: tally(applied, ({ proposer }) => proposer),
    repeated: [...groupBy(applied, ({ subject, about }) => `${subject} ${about}`).values()].filter(
      ({ length }) => length >= REPEATS,
    ),
  };
}
