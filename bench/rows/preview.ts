import { addDays } from "../../lib/core/time/day";
import { previewReview } from "../../lib/governance/reviews/read-review";
import { ms, withinBudget, type Figure } from "../figure";
import { median, timeOf } from "../measure";
import type { Stage } from "../stage";

const DAYS = 9;
const DAYS_APART = 97;

/** Each preview is of another day, so that nothing that was loaded for one serves the next. */
export default async function preview(stage: Stage): Promise<Figure[]> {
  const { operator } = await stage.sandbox();
  const figures: Figure[] = [];
  for (const [place, ticker] of ["MVDA10", "MVDA"].entries()) {
    const { latest } = await previewReview(operator, ticker);
    const times: number[] = [];
    for (let at = 0; at < DAYS; at++) {
      times.push(await timeOf(() => previewReview(operator, ticker, addDays(latest, -1 - place - at * DAYS_APART))));
    }
    figures.push(withinBudget(`pro-forma preview, ${ticker}`, ms(median(times)), 300));
  }
  return figures;
}
