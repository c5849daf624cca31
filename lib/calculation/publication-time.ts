import type { IndexDefinition } from "../engine/rules";
import { closeTime } from "../engine/schedule/review-dates";
import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import type { Scope } from "../platform/context";

const USUAL_DELAY_MS = 10 * 60_000;

/** Now; but where a sandbox's clock has jumped over a close, the moment at which that would have gone out. */
export function publicationTime({ now, since = now }: Scope, index: IndexDefinition): (day: Day) => Instant {
  return (day) =>
    since === now ? now : (Math.min(now, Math.max(since, closeTime(index, day) + USUAL_DELAY_MS)) as Instant);
}
