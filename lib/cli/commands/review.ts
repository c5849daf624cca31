import { calculate, membersAfter } from "../../engine/calculate";
import { Refusal } from "../../engine/errors";
import { Decimal } from "../../engine/numbers/decimal";
import { reviewerFor } from "../../engine/review/reviewer";
import { findReview, lastCloseBefore } from "../../engine/schedule/review-dates";
import { earlier, type Month } from "../../engine/time/day";
import { heldIn, historyForSchedule } from "../history";
import { lastPriceDay, readFolders, resolveOne } from "../inputs";
import type { MappingOptions } from "../mapping-options";
import { print, warn, type Format } from "../output";

const WEIGHT_PLACES = 12;

export function review(
  name: string,
  options: MappingOptions & { month: Month; data: string[]; explain?: boolean; format: Format },
): void {
  const { month, explain = false } = options;
  const { index, indices } = resolveOne(name);
  const market = readFolders(options.data, options);
  const earliest = findReview(index, month, market, () => []);
  if (!earliest) {
    const why =
      `${month}-31` < index.base.date ? `its base date is ${index.base.date}` : "that is not one of its review months";
    throw new Refusal("invalid-input", `${index.ticker} has no review in ${month}: ${why}.`);
  }
  const last = lastPriceDay(market);
  // What the index holds can move the dates, and they decide how far its history is needed.
  const history = historyForSchedule(index, indices, market, earlier(earliest.dataDate, last));
  const dates = findReview(index, month, market, heldIn(history) ?? (() => []))!;
  if (last < dates.dataDate) {
    throw new Refusal(
      "invalid-input",
      `The ${month} review needs the closes of ${dates.dataDate}, and the prices end on ${last}.`,
    );
  }

  const runs = calculate({ indices, market, through: lastCloseBefore(dates) });
  const heldAfter = (ticker: string): readonly string[] => membersAfter(runs.get(ticker)!.state, dates.dataDate);
  const { outcome, assessments, warnings } = reviewerFor(dates, { indices, market, heldAfter, explain })(index.ticker);
  for (const { text } of warnings) warn(text);

  const weights = new Map(outcome.components.map(({ asset, weight }) => [asset, weight]));
  const weightOf = (asset: string): string => new Decimal(weights.get(asset) ?? 0).toFixed(WEIGHT_PLACES);
  if (!explain) {
    const rows = outcome.components.map(({ asset }) => ({ asset, weight: weightOf(asset) }));
    return print(options.format, ["asset", "weight"], rows);
  }
  const rows = assessments.map(({ asset, selected, rank, reasons }) => ({
    asset,
    weight: weightOf(asset),
    selected,
    rank,
    reasons: reasons.map(({ text, cites }) => (cites ? `${text} [${cites}]` : text)).join(" "),
  }));
  print(options.format, ["asset", "weight", "selected", "rank", "reasons"], rows);
}
