import type { Warning } from "../../../engine/review/reason";
import type { Review } from "../../../engine/review/review";

/** The warnings that say that a rule could not be met, and not that the data is suspect. */
const OF_RULES: readonly Warning["code"][] = ["cap-cannot-hold", "too-few-assets", "weights-scaled", "no-assets"];

export interface Shortfall {
  readonly reviews: number;
  readonly latest: string;
  readonly text: string;
}

export function shortfallsOf(present: readonly Review[], proposed: readonly Review[]): Shortfall[] {
  return OF_RULES.flatMap((code) => {
    const warningOf = ({ warnings }: Review): Warning | undefined => warnings.find((one) => one.code === code);
    const [before, after] = [present.filter(warningOf), proposed.filter(warningOf)];
    if (after.length <= before.length) return [];
    const last = after.at(-1)!;
    return { reviews: after.length, latest: last.outcome.dates.id, text: warningOf(last)!.text };
  });
}
