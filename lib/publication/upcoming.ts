import { compareText } from "../core/collections";
import { isDeletion } from "../engine/actions/terms";
import { Market } from "../engine/market/market";
import type { CorporateAction } from "../engine/market/records";
import { marketFor } from "../engine/overrides/overridden-market";
import { isAliveOn } from "../engine/rules";
import type { ReviewDates } from "../engine/schedule/dates";
import { reviewsBetween } from "../engine/schedule/review-dates";
import { addDays, type Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { loadRecords } from "../market/store/load-market";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { assetRecords } from "./asset-records";
import { positionAfter } from "../calculation/changes";
import { upcomingFor } from "./notices";
import { outlookFrom } from "../calculation/outlook";

const HORIZON_DAYS = 366;

export type Upcoming = { readonly effective: Day; readonly timing: "before-open" | "after-close" } & (
  | { readonly kind: "review"; readonly dates: ReviewDates; readonly isAnnounced: boolean }
  | { readonly kind: "event"; readonly event: CorporateAction; readonly name: string; readonly currency: string }
);

/**
 * What lay ahead of an index after a close, soonest first: a year's reviews, and the events on record of the assets
 * that it held or was announced to take on. An event that is only proposed is not on record.
 */
export async function upcomingAfter(
  scope: Scope,
  methodology: Methodology,
  day: Day,
  at?: Instant,
): Promise<Upcoming[]> {
  const { db } = scope;
  const { index, known, review } = await outlookFrom(scope, methodology, day, at);
  const { records } = await loadRecords(db, known, ["events", "holidays"]);
  const { assets } = (await assetRecords(scope)).records;
  const market = marketFor(index, new Market(new Map(), { ...records, assets }));
  const held = (await positionAfter(db, index.ticker, day, { at }))?.holdings.map(({ asset }) => asset) ?? [];

  const announced = review && review.outcome.dates.rebalance > day ? review.outcome : undefined;
  const scheduled = reviewsBetween(index, addDays(day, 1), addDays(day, HORIZON_DAYS), market, () => held);
  const reviews = [
    ...(announced ? [announced.dates] : []),
    ...scheduled.filter(({ id }) => id !== announced?.dates.id),
  ];

  const chosen = announced?.components.map(({ asset }) => asset) ?? [];
  const notices = await upcomingFor(db, index.ticker, day, known.at);
  const told = notices.flatMap((one) =>
    one.kind === "event" && one.tickers.includes(index.ticker) ? one.event.asset : [],
  );
  const concerns = ({ asset, date }: CorporateAction): boolean =>
    chosen.includes(asset) ||
    told.includes(asset) ||
    (held.includes(asset) && !(chosen.length > 0 && date > announced!.dates.rebalance));
  const events = market.records.events.filter(
    (event) => event.date > day && isAliveOn(index, event.date) && concerns(event),
  );

  return [
    ...events.map((event): Upcoming => {
      const { name, currency } = market.asset(event.asset);
      const timing = isDeletion(event) ? "after-close" : "before-open";
      return { kind: "event", effective: event.date, timing, event, name, currency };
    }),
    ...reviews.map((dates): Upcoming => ({
      kind: "review",
      effective: dates.rebalance,
      timing: "after-close",
      dates,
      isAnnounced: dates === announced?.dates,
    })),
  ].sort((a, b) => compareText(a.effective, b.effective) || compareText(b.timing, a.timing));
}
