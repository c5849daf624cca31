import { Refusal } from "../core/errors";
import type { Queries } from "./database/client";
import { outageOf } from "./outage";
import { log } from "./watch/log";

const LONGEST_CAUSE = 300;

/** Why something failed, in words for staff. An outage is no one thing's failure, so that is thrown on. */
export function reasonOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (outageOf(error)) throw error;
  log.error({ err: error }, "Work failed, and was set aside so that the rest can go on.");
  // The database's own words come last.
  const cause = (error instanceof Error ? error.message : String(error)).trim().split("\n").at(-1)!;
  return new Refusal(
    "unavailable",
    `It failed in Plumbline itself, and the log has more: ${cause.slice(0, LONGEST_CAUSE)}`,
  );
}

/** Does part of a transaction. If that fails in any way, what it wrote is undone, and the transaction can go on. */
export async function attempt<Result>(
  transaction: Queries,
  work: () => Result | Promise<Result>,
): Promise<Result | Refusal> {
  await transaction.$executeRaw`SAVEPOINT attempt`;
  let result: Result | Refusal;
  try {
    result = await work();
  } catch (error) {
    result = reasonOf(error);
    await transaction.$executeRaw`ROLLBACK TO SAVEPOINT attempt`;
  }
  await transaction.$executeRaw`RELEASE SAVEPOINT attempt`;
  return result;
}

/** Does part of a transaction only for its result: what it wrote is undone in any case. */
export async function attemptAndUndo<Result>(
  transaction: Queries,
  work: (db: Queries) => Promise<Result>,
): Promise<Result | Refusal> {
  await transaction.$executeRaw`SAVEPOINT trial`;
  // Caches are kept by handle and batch, and the number of an undone batch is used again.
  const result = await work(new Proxy(transaction, {})).catch(reasonOf);
  await transaction.$executeRaw`ROLLBACK TO SAVEPOINT trial`;
  await transaction.$executeRaw`RELEASE SAVEPOINT trial`;
  return result;
}

/** Does some work for all members at once. If it fails, halves are tried until those to blame are alone. */
export async function attemptEach<Member, Result>(
  transaction: Queries,
  members: readonly Member[],
  work: (some: readonly Member[]) => Promise<Result>,
): Promise<{ results: Result[]; failures: [Member, Refusal][] }> {
  const [results, failures]: [Result[], [Member, Refusal][]] = [[], []];
  const tryOn = async (some: readonly Member[]): Promise<void> => {
    const result = await attempt(transaction, () => work(some));
    if (!(result instanceof Refusal)) results.push(result);
    else if (some.length === 1) failures.push([some[0]!, result]);
    else for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)]) await tryOn(half);
  };
  if (members.length > 0) await tryOn(members);
  return { results, failures };
}
