import { expect, it } from "vitest";
import { Market } from "../market/market";
import type { CorporateAction } from "../market/records";
import { Series } from "../market/series";
import { reviewOnDay } from "../schedule/review-dates";
import { indexOf } from "../testing/methodology";
import { addDays, type Day } from "../../core/time/day";
import { reviewerFor } from "./reviewer";

/** Rows from 1 January. After `priced` days they have a supply and a volume, but no price. */
function seriesOf(days: number, priced = days): Series {
  const series = new Series();
  for (let at = 0; at < days; at++) {
    const price = at < priced ? String(10 + at) : undefined;
    series.add(addDays("2021-01-01" as Day, at), { price, supply: String(1000 + at), volume: "500" });
  }
  return series;
}

function marketWithEnds(): Market {
  const prices = {
    LIVE: seriesOf(150),
    ENDS: seriesOf(40),
    FADES: seriesOf(100, 20),
    SPLITS: seriesOf(40),
    EURO: seriesOf(40),
  };
  return new Market(new Map(Object.entries(prices)), {
    assets: [{ asset: "EURO", name: "", class: "crypto", currency: "EUR" }],
    events: [{ date: "2021-04-10", asset: "SPLITS", event: "split", ratio: "2" } as CorporateAction],
    fx: ["2021-01-01", "2021-04-01"].map((date, at) => ({ date: date as Day, currency: "EUR", usd: String(1 + at) })),
  });
}

it("gives a review the same figures whichever reviews were run on the market before it", () => {
  const indices = [indexOf({})];
  const review = (market: Market, day: string) =>
    reviewerFor(reviewOnDay(day as Day), { indices, market, heldAfter: () => [], explain: true })("TEST");
  const used = marketWithEnds();
  for (const day of ["2021-03-15", "2021-04-20", "2021-05-20", "2021-02-20", "2021-01-15", "2021-03-20"]) {
    expect(review(used, day)).toEqual(review(marketWithEnds(), day));
  }
});
