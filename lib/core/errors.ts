import type { Day } from "./time/day";

export type RefusalCode = "invalid-input" | "not-found" | "unauthenticated" | "forbidden" | "conflict" | "unavailable";

/** Something a person can put right. Its message is shown to them as it stands. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
    this.name = "Refusal";
  }
}

/** An index cannot be calculated for a day. It can be through the day before. */
export class DayRefusal extends Refusal {
  constructor(
    readonly ticker: string,
    readonly day: Day,
    cause: Refusal,
  ) {
    super(cause.code, `${ticker} on ${day}: ${cause.message}`);
    this.cause = cause;
  }
}

/** Asserts what only a defect in Plumbline could break. It stays on in production. */
export function invariant(holds: unknown, what: string): asserts holds {
  if (!holds) throw new Error(`Broken invariant: ${what}`);
}
