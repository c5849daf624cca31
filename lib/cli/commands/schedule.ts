import { Market } from "../../engine/market/market";
import { listsIn, scheduledReview } from "../../engine/schedule/review-dates";
import { dayOf, earlier, MONTH_NAMES, monthOf } from "../../core/time/day";
import { heldIn, historyForSchedule } from "../../library/history";
import { readFolders, resolveOne } from "../inputs";
import type { MappingOptions } from "../mapping-options";
import { print, type Format } from "../output";

export function schedule(
  name: string,
  options: MappingOptions & { year: number; data?: string[]; format: Format },
): void {
  const { index, indices } = resolveOne(name);
  const market = options.data ? readFolders(options.data, options, indices) : new Market(new Map());
  const { lastDay } = market;
  const history =
    lastDay && historyForSchedule(index, indices, market, earlier(lastDay, dayOf(options.year + 1, 1, 31)));
  const rows = MONTH_NAMES.flatMap((_, at) => {
    const month = monthOf(dayOf(options.year, at + 1, 1));
    const planned = scheduledReview(index, month, market, heldIn(history));
    // An incoming constituent's exchange may have put the rebalance off further.
    const held = history?.reviews.find(
      ({ outcome: { dates } }) => dates.id === month && dates.dataDate === planned?.dataDate,
    );
    return [held?.outcome.dates ?? planned ?? [], listsIn(index, month, market)].flat();
  }).map(({ dataDate, announcement, rebalance }) => ({ data_date: dataDate, announcement, rebalance }));
  print(options.format, ["data_date", "announcement", "rebalance"], rows);
}
