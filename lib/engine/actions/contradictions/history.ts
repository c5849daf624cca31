import { addDays, earlier, type Day } from "../../../core/time/day";
import { lastQuoted } from "../../market/carried-price";
import type { Market } from "../../market/market";
import { historiesOf, historyFrom, pricesReadFrom } from "../../rule-needs";
import type { IndexDefinition } from "../../rules";
import type { ReviewDates } from "../../schedule/dates";
import { ContradictionRefusal, type Contradiction } from "./contradiction";
import { contradictionOn } from "./contradictions";

/**
 * What contradicts itself among the corporate actions that a review's measures look back over. A split that the prices
 * are adjusted for already would double a stock's return, and a dividend that is listed twice its yield.
 */
export function contradictionsInHistory(
  index: IndexDefinition,
  market: Market,
  assets: Iterable<string>,
  dates: ReviewDates,
): Contradiction[] {
  if (historiesOf(index, dates, "events").length === 0) return [];
  return [...new Set(assets)].flatMap((asset) => {
    const closeFrom = (date: Day): Day => {
      let day = date;
      while (day < dates.dataDate && lastQuoted(market, asset, day)?.day !== day) day = addDays(day, 1);
      return day;
    };
    const from = earlier(historyFrom(index, dates, "events"), pricesReadFrom(index, dates, market, asset));
    const days = new Set(market.eventsOf(asset, from, dates.dataDate).map(({ date }) => closeFrom(date)));
    return [...days].flatMap((day) => {
      const result = contradictionOn(index, market, asset, day);
      return result && !result.isChecked ? result.found : [];
    });
  });
}

/** Stops a review for the first of them. `assets` are those that it keeps, adds or deletes. */
export function refuseContradictedHistory(...review: Parameters<typeof contradictionsInHistory>): void {
  const [found] = contradictionsInHistory(...review);
  if (found) throw new ContradictionRefusal(found);
}
