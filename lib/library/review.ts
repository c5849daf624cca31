import { refuseContradictedHistory } from "../engine/actions/contradictions/history";
import { calculate } from "../engine/calculate";
import { Refusal } from "../core/errors";
import { refuseUnsplitSupplies } from "../engine/actions/contradictions/supply";
import type { Market } from "../engine/market/market";
import { Decimal } from "../core/numbers/decimal";
import { holdingsSettings } from "../engine/models/holdings/rules";
import { membersAfter } from "../engine/models/holdings/state";
import { reviewerFor } from "../engine/review/reviewer";
import { versionOn } from "../engine/rules";
import { reviewName, type ReviewDates } from "../engine/schedule/dates";
import { findReview, lastCloseBefore, listsIn } from "../engine/schedule/review-dates";
import { earlier, firstDayOf, type Month } from "../core/time/day";
import type { Warn } from "../market/read/text-file";
import type { Methodology } from "../methodology/schema";
import { heldIn, historyForSchedule } from "./history";
import { lastPriceDay } from "./data-ends";

const WEIGHT_PLACES = 12;

interface Reviewed {
  readonly dates: ReviewDates;
  readonly components: { asset: string; weight: string }[];
  /** Every asset that was considered. Only with `explain`. */
  readonly assets: { asset: string; weight: string; selected: boolean; rank?: number; reasons: string[] }[];
}

/** The review that the rules alone decide, after all the reviews before it. */
export function reviewOf(
  { index, indices }: { index: Methodology; indices: readonly Methodology[] },
  market: Market,
  { month, explain }: { month: Month; explain: boolean },
  warn: Warn,
): Reviewed {
  const lists = listsIn(index, month, market);
  const id = lists.at(-1)?.id ?? month;
  if (lists.length > 1)
    warn(`${index.ticker} has ${lists.length} lists in ${month}. This is the last, the ${reviewName(lists.at(-1)!)}.`);
  const earliest = findReview(index, id, market, () => []);
  if (!earliest) {
    const why =
      `${month}-31` < index.base.date
        ? `its base date is ${index.base.date}`
        : holdingsSettings(versionOn(index, firstDayOf(month))).composition
          ? "no list is dated in it"
          : "that is not one of its review months";
    throw new Refusal("invalid-input", `${index.ticker} has no review in ${month}: ${why}.`);
  }
  const last = lastPriceDay(market);
  // What the index holds can move the dates, and they decide how far its history is needed.
  const history = historyForSchedule(index, indices, market, earlier(earliest.dataDate, last));
  const dates = findReview(index, id, market, heldIn(history) ?? (() => []))!;
  if (last < dates.dataDate) {
    throw new Refusal(
      "invalid-input",
      `The ${month} review needs the closes of ${dates.dataDate}, and the prices end on ${last}.`,
    );
  }

  const runs = calculate({ indices, market, through: lastCloseBefore(dates) });
  const heldAfter = (ticker: string): readonly string[] => membersAfter(runs.get(ticker)!.state, dates.dataDate);
  const { outcome, assessments, warnings } = reviewerFor(dates, { indices, market, heldAfter, explain })(index.ticker);
  const assets = [...heldAfter(index.ticker), ...outcome.components.map(({ asset }) => asset)];
  refuseUnsplitSupplies(index, market, assets, dates.dataDate);
  refuseContradictedHistory(index, market, assets, dates);
  for (const { text } of warnings) warn(text);

  const weights = new Map(outcome.components.map(({ asset, weight }) => [asset, weight]));
  const weightOf = (asset: string): string => new Decimal(weights.get(asset) ?? 0).toFixed(WEIGHT_PLACES);
  return {
    dates,
    components: outcome.components.map(({ asset }) => ({ asset, weight: weightOf(asset) })),
    assets: (explain ? assessments : []).map(({ asset, selected, rank, reasons }) => ({
      asset,
      weight: weightOf(asset),
      selected,
      rank,
      reasons: reasons.map(({ text, cites }) => (cites ? `${text} [${cites}]` : text)),
    })),
  };
}
