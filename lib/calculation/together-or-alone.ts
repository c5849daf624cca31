import type { Refusal } from "../core/errors";
import { reasonOf } from "../platform/attempt";

/**
 * Indices that are calculated together share their parents' reviews. Only if that fails is each run alone, so that
 * one's faulty data stops no other. Gives each member the result of the run that it was in, or its own refusal.
 */
export function togetherOrAlone<Member, Result>(
  members: readonly Member[],
  run: (some: readonly Member[]) => Result,
): [Member, Result | Refusal][] {
  try {
    const result = run(members);
    return members.map((member) => [member, result]);
  } catch (error) {
    return members.length === 1
      ? [[members[0]!, reasonOf(error)]]
      : members.flatMap((member) => togetherOrAlone([member], run));
  }
}
