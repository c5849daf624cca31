import { setTimeout as pause } from "node:timers/promises";
import { Refusal } from "../core/errors";

export const DISK_FULL =
  "The disk is full, so nothing can be saved. What was saved before is safe. Once there is room, try again: Plumbline needs no restart.";
export const DATABASE_LOST =
  "The database cannot be reached. Plumbline needs no restart once it is back. If you were saving something, check then whether it went through.";

const RETRY_MS = 2000;

// The system's codes, PostgreSQL's, Prisma's and its adapter's. The driver gives some errors only a message.
const FULL = /^(ENOSPC|EDQUOT|53100)$/;
const LOST =
  /^(ECONN(REFUSED|RESET)|EPIPE|08\w{3}|57P0[123]|53300|P10(01|08|17)|P2037|DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/;
const LOST_MESSAGE = /(Connection terminated( unexpectedly)?|connection error and is not queryable)$/;

interface Failure {
  readonly code?: unknown;
  readonly message?: unknown;
  readonly cause?: { kind?: unknown; originalCode?: unknown };
  readonly meta?: { driverAdapterError?: Failure };
}

/**
 * What to tell people, if this error is a full disk or a lost database. Use it only where an error leaves Plumbline:
 * inside a transaction, a refusal counts as a verdict on the data.
 */
export function outageOf(error: unknown): Refusal | undefined {
  if (!(error instanceof Object) || error instanceof Refusal) return undefined;
  const { code, message, cause, meta } = error as Failure;
  const adapters = meta?.driverAdapterError?.cause ?? cause;
  const codes = [code, adapters?.originalCode, adapters?.kind].map(String);
  if (codes.some((one) => FULL.test(one))) return new Refusal("unavailable", DISK_FULL);
  const isLost = codes.some((one) => LOST.test(one)) || LOST_MESSAGE.test(String(message));
  return isLost ? new Refusal("unavailable", DATABASE_LOST) : undefined;
}

/** For a write that a reader can do without, such as noting when a session was last used. */
export function ignoreFullDisk(error: unknown): void {
  if (outageOf(error)?.message !== DISK_FULL) throw error;
}

/** Repeats work, which must bear repeating, for as long as an outage stops it. Each cause is told once. */
export async function outlasting<Result>(work: () => Promise<Result>, tell: (cause: string) => void): Promise<Result> {
  for (let told = ""; ; await pause(RETRY_MS)) {
    try {
      return await work();
    } catch (error) {
      const outage = outageOf(error);
      if (!outage) throw error;
      if (outage.message !== told) tell((told = outage.message));
    }
  }
}
