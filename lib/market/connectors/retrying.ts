import pRetry from "p-retry";
import { Refusal } from "../../core/errors";
import type { Call } from "./connector";

const ATTEMPTS = 5;
const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 2 * 60_000;
const LONGEST_MESSAGE = 400;

/** A failure that may pass. `waitMs` is how long the service asked to be left alone. */
export class PassingFault extends Refusal {
  constructor(
    message: string,
    readonly waitMs?: number,
  ) {
    super("unavailable", message);
  }
}

/** A service's own words, made fit to store and show. */
export const excerpt = (text: string): string =>
  text
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim()
    .slice(0, LONGEST_MESSAGE)
    .replace(/[.\p{Cs}]$/u, "");

/** Tries again after a fault that may pass. A long wait is left to the schedule, so that it holds no worker. */
export function retrying<Result>({ pause }: Call, attempt: () => Promise<Result>): Promise<Result> {
  return pRetry(attempt, {
    retries: ATTEMPTS - 1,
    minTimeout: 0,
    async shouldRetry({ error, retriesConsumed }) {
      const wait = error instanceof PassingFault ? (error.waitMs ?? FIRST_WAIT_MS * 2 ** retriesConsumed) : Infinity;
      if (wait <= LONGEST_WAIT_MS) await pause(wait);
      return wait <= LONGEST_WAIT_MS;
    },
  });
}
