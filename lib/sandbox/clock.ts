import { z } from "zod";
import { Refusal } from "../core/errors";
import { addDays, later, MS_PER_DAY, type Day } from "../core/time/day";
import { formatInstant, instantOf, noonUtc, utcDay, type Instant } from "../core/time/instant";
import { record } from "../ledger/chain";
import { authorise } from "../access/roles";
import { writing, type Context, type Scope } from "../platform/context";
import { toDay, type Queries } from "../platform/database/client";
import { dayInput, parseInput } from "../platform/input";
import { enqueue } from "../platform/queue";
import { nextMilestone } from "./milestones";

const DAYS_PAST_DATA = 366;

export interface ClockState {
  readonly now: Instant;
  /** While the clock is on its way: how far it has come, from 0 to 1. */
  readonly progress?: number;
  readonly autoApprove: boolean;
  /** Why the last move stopped short. */
  readonly problem?: string;
  /** The last day of the market data. */
  readonly dataEnd?: Day;
}

export async function readClock(db: Queries): Promise<ClockState> {
  const { now, origin, target, autoApprove, problem } = await db.sandboxClock.findFirstOrThrow();
  const { _max } = await db.dailyRow.aggregate({ _max: { day: true } });
  return {
    now: instantOf(now),
    progress: origin && target ? (now.getTime() - origin.getTime()) / (target.getTime() - origin.getTime()) : undefined,
    autoApprove,
    problem: problem ?? undefined,
    dataEnd: _max.day ? toDay(_max.day) : undefined,
  };
}

const move = z.object({
  to: z.union(
    [z.enum(["next-day", "next-event"]), dayInput("The date")],
    "The date must be a date, such as 2025-06-30.",
  ),
  autoApprove: z.boolean(),
});
export type Move = z.input<typeof move>;

async function targetOf(scope: Scope, to: z.output<typeof move>["to"]): Promise<Instant> {
  if (to === "next-day") return (scope.now + MS_PER_DAY) as Instant;
  if (to !== "next-event") return noonUtc(to);
  const next = await nextMilestone(scope);
  if (!next) throw new Refusal("conflict", "Nothing is scheduled. Move the clock by a day, or to a date.");
  return next.at;
}

/** Sets the clock going. A worker then walks it there. */
export async function moveClock(context: Context, input: Move): Promise<void> {
  authorise(context, "move the sandbox's clock");
  const { to, autoApprove } = parseInput(move, input);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    if (!(await db.sandboxClock.findFirst())) throw new Refusal("forbidden", "Only a sandbox's clock can be moved.");
    const { progress, dataEnd = utcDay(now) } = await readClock(db);
    if (progress !== undefined) throw new Refusal("conflict", "The clock is already moving.");
    const target = await targetOf(scope, to);
    if (target <= now)
      throw new Refusal("invalid-input", `The clock only moves forward, and it is ${formatInstant(now)}.`);
    const limit = addDays(later(dataEnd, utcDay(now)), DAYS_PAST_DATA);
    if (utcDay(target) > limit) {
      throw new Refusal("invalid-input", `The market data ends on ${dataEnd}. Choose a date up to ${limit}.`);
    }
    await db.sandboxClock.updateMany({
      data: { origin: new Date(now), target: new Date(target), autoApprove, problem: null },
    });
    await record(scope, "clock.moved", "clock", { to: formatInstant(target), autoApprove });
    await enqueue(db, "walk-clock");
  });
}
