import { z } from "zod";
import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import type { Methodology } from "../../methodology/schema";
import { dayInput, typedText } from "../../platform/input";
import { policyOf } from "./approval-workflow";
import type { Noticed } from "./terms";

const USUAL_COMMENT_DAYS = 30;
const FURTHEST_DAYS = 730;

const daysInput = (what: string): z.ZodOptional<z.ZodInt> => {
  const error = `${what} must be a whole number of days from 1 to 365.`;
  return z.int(error).min(1, error).max(365, error).optional();
};

export const reasonInput = typedText("The reason", 4000).min(1, "Give the reason, in words that clients can read.");

/** What an author may say about dates. All of it may be left out. */
export const timingInput = {
  requested: dayInput("The date").optional(),
  noticeDays: daysInput("The shorter notice"),
  shorterBecause: typedText("The reason for a shorter notice", 2000).optional(),
  commentDays: daysInput("The consultation"),
};
type Timing = z.output<z.ZodObject<typeof timingInput>>;

export const usualCommentDays = (noticeDays: number): number => Math.min(USUAL_COMMENT_DAYS, Math.ceil(noticeDays / 2));

export function requireWithinReach(requested: Day | undefined, now: Instant): void {
  const furthest = addDays(utcDay(now), FURTHEST_DAYS);
  if (requested && requested > furthest) throw new Refusal("invalid-input", `Choose a date up to ${furthest}.`);
}

/** The notice and the consultation of something material, under the index's present policy. */
export function materialTiming(
  index: Methodology,
  now: Instant,
  { requested, noticeDays, shorterBecause, commentDays }: Timing,
): Pick<Noticed, "requested" | "noticeDays" | "shorterBecause"> & { commentDays: number } {
  const policy = policyOf(index, now);
  const isShorter = noticeDays !== undefined && noticeDays < policy.noticeDays;
  if (isShorter && !policy.shorterIfUnlicensed) {
    throw new Refusal("invalid-input", `${index.ticker} allows no notice shorter than ${policy.noticeDays} days.`);
  }
  if (isShorter && !shorterBecause) throw new Refusal("invalid-input", "Give the reason for the shorter notice.");
  const days = noticeDays ?? policy.noticeDays;
  return {
    requested,
    noticeDays: days,
    shorterBecause: isShorter ? shorterBecause : undefined,
    commentDays: commentDays ?? usualCommentDays(days),
  };
}
