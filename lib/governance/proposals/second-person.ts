import { MS_PER_DAY } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { hashOf } from "../../platform/hash";
import type { Draft, Terms } from "./proposal";

/** A change to an input, which one supervisor approves. It escalates after a day, and expires after thirty. */
export function forSecondPerson<Content extends object>(
  now: Instant,
  about: Pick<Terms, "title" | "tickers" | "assets">,
  content: Content,
): Draft<Content> {
  return {
    ...about,
    approvers: ["supervisor"],
    escalateTo: ["supervisor", "oversight"],
    dependsOn: [],
    deadline: (now + MS_PER_DAY) as Instant,
    expiresAt: (now + 30 * MS_PER_DAY) as Instant,
    hash: hashOf(content),
    content,
    explanation: {},
  };
}
