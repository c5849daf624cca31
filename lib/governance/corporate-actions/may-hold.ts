import { isDeletion } from "../../engine/actions/terms";
import type { IndexState } from "../../engine/calculate";
import type { CorporateAction } from "../../engine/market/records";
import { holdingsState } from "../../engine/models/holdings/state";
import type { ReviewOutcome } from "../../engine/review/review";
import { earlier, type Day } from "../../core/time/day";

/**
 * Every asset that an index may hold on its way from `state` through a day: what it holds, what `reviews` bring, and
 * what events bring in turn. It errs on the wide side, for the prices that settle the matter may be yet to come.
 */
export function mayHold(
  state: IndexState,
  through: Day,
  reviews: readonly ReviewOutcome[],
  events: readonly CorporateAction[],
): Set<string> {
  const [{ day }, { book }] = [state, holdingsState(state)];
  const ids = (lines: readonly { asset: string }[] = []): string[] => lines.map(({ asset }) => asset);
  const assets = new Set([...ids(book?.holdings), ...reviews.flatMap(({ components }) => ids(components))]);
  const reserves = [...ids(book?.reserves), ...reviews.flatMap((review) => ids(review.reserves))];
  // A review takes in a successor that arose after its data date.
  const after = reviews.map(({ dates }) => dates.dataDate).reduce(earlier, day);
  const ahead = events.filter(({ date }) => date > after && date <= through);
  // A set's loop also visits what is added to it meanwhile.
  for (const asset of assets) {
    for (const event of ahead.filter((one) => one.asset === asset)) {
      if (event.other) assets.add(event.other);
      if (isDeletion(event)) for (const reserve of reserves) assets.add(reserve);
    }
  }
  return assets;
}
