import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isDeletion } from "./actions/terms";
import { calculate } from "./calculate";
import { findReview } from "./schedule/review-dates";
import { LAST_DAY, marketOf } from "./testing/market";
import { check } from "./testing/property";
import { anyDay, anyMarket, shuffled, spliced, stillMarket } from "./testing/random-market";
import { anyFamily, familyOf, forkKeepingFamily } from "./testing/random-methodology";
import { reviewOf } from "./testing/scenario";
import { addDays } from "../core/time/day";

const history = (indices, market, through = LAST_DAY, resume = undefined) =>
  calculate({ indices, market, through, resume });
const statesOf = (runs) => new Map([...runs].map(([ticker, { state }]) => [ticker, state]));
const viaJson = (states) => new Map(JSON.parse(JSON.stringify([...states])));
/** Far quicker to compare than objects, and a failure still shows the lines that differ. */
const printed = (value) => JSON.stringify(value instanceof Map ? [...value] : value, null, 1);

/** Random data may delete an index's last constituent, or lack an asset that its rules name. It then has no history. */
const property = (...given) => {
  const holds = given.pop();
  return fc.property(...given, (...values) => {
    try {
      holds(...values);
    } catch (error) {
      fc.pre(!/has had no component since|that the data lacks/.test(error.message));
      throw error;
    }
  });
};

describe("on any market, under any methodology", () => {
  it("no rebalance, fork, split or deletion moves the level while nobody gains or loses", () => {
    const causes = new Set();
    check(
      60,
      property(forkKeepingFamily, stillMarket, (family, plan) => {
        for (const { closes, changes } of history(familyOf(family), marketOf(...plan)).values()) {
          expect(closes.find(({ level }) => level !== "100.00")).toBeUndefined();
          for (const { cause } of changes) causes.add(cause);
        }
      }),
    );
    expect([...causes].sort()).toEqual(["base", "deletion", "fork", "fork-removal", "rebalance", "split"]);
  });

  it("the day after a change has the same level, if no new price arrives", () => {
    let compared = 0;
    check(
      60,
      property(anyFamily, anyMarket, (family, plan) => {
        const [indices, market] = [familyOf(family), marketOf(...plan)];
        const days = [...history(indices, market).values()].flatMap(({ changes }) => changes.map(({ day }) => day));
        for (const day of new Set(days)) {
          for (const { closes, changes } of history(indices, spliced(market, day), addDays(day, 1)).values()) {
            if (closes.length < 2) continue;
            const [before, after] = closes.slice(-2).map(({ level }) => Number(level));
            // Each new divisor is rounded to six places, and that can also tip a level that stood on half a cent.
            const rounding = changes
              .filter((change) => change.day === day && change.divisor !== "1")
              .reduce((total, { divisor }) => total + (before * 5e-7) / divisor, 0);
            expect(Math.abs(after - before), day).toBeLessThan(0.0101 + rounding);
            compared++;
          }
        }
      }),
    );
    expect(compared).toBeGreaterThan(200);
  });

  it("later data never changes an earlier close, change or review", () => {
    check(
      50,
      property(anyFamily, anyMarket, anyMarket, anyDay, (family, plan, otherPlan, day) => {
        const [indices, market] = [familyOf(family), marketOf(...plan)];
        const known = history(indices, spliced(market, day), day);
        expect(printed(history(indices, spliced(market, day, marketOf(...otherPlan)), day))).toBe(printed(known));
        for (const [ticker, { closes }] of history(indices, market)) {
          expect(printed(closes.filter((close) => close.day <= day))).toBe(printed(known.get(ticker).closes));
        }
      }),
    );
  });

  it("nothing after its data date reaches a review or its reasons, except a deletion", () => {
    check(
      40,
      property(anyFamily, anyMarket, anyMarket, (family, plan, [assets, extras]) => {
        const [indices, market] = [familyOf(family), marketOf(...plan)];
        const { dataDate } = findReview(indices[0], "2021-03", market);
        const events = extras.events.filter((line) => !isDeletion({ event: line.split(",")[2] }));
        const future = marketOf(assets, { ...extras, events });
        expect(printed(reviewOf(indices, spliced(market, dataDate, future), "2021-03"))).toBe(
          printed(reviewOf(indices, spliced(market, dataDate), "2021-03")),
        );
      }),
    );
  });

  it("the order of rows, and of indices, is irrelevant", () => {
    check(
      40,
      property(anyFamily, anyMarket, fc.integer(), (family, plan, seed) => {
        const [indices, market] = [familyOf(family), marketOf(...plan)];
        expect(printed(history(indices.toReversed(), shuffled(market, seed)))).toBe(printed(history(indices, market)));
      }),
    );
  });

  it("resuming from a state that was stored as JSON equals replaying", () => {
    check(
      50,
      property(anyFamily, anyMarket, fc.array(anyDay, { minLength: 1, maxLength: 6 }), (family, plan, stops) => {
        const [indices, market] = [familyOf(family), marketOf(...plan)];
        const legs = [];
        for (const stop of [...stops.toSorted(), LAST_DAY]) {
          legs.push(history(indices, spliced(market, stop), stop, legs.at(-1) && viaJson(statesOf(legs.at(-1)))));
        }
        for (const [ticker, replayed] of history(indices, market)) {
          for (const part of ["closes", "changes", "reviews", "warnings"]) {
            expect(printed(legs.flatMap((leg) => leg.get(ticker)[part]))).toBe(printed(replayed[part]));
          }
          expect(legs.at(-1).get(ticker).state).toEqual(replayed.state);
        }
      }),
    );
  });

  it("a review gives a reason for every asset, and explaining it changes nothing", () => {
    check(
      40,
      property(anyFamily, anyMarket, (family, plan) => {
        const [indices, market] = [familyOf(family), marketOf(...plan)];
        const review = reviewOf(indices, market, "2021-03");
        const { reviews } = history(indices, market).get("TEST");
        expect(review.outcome).toEqual(reviews.find(({ outcome }) => outcome.dates.id === "2021-03").outcome);

        const priced = market.assetIds.filter((id) => market.series(id).last("price", review.outcome.dates.dataDate));
        for (const asset of priced) {
          const { selected, reasons } = review.assessmentOf(asset);
          expect(selected).toBe(review.selected.includes(asset));
          expect(reasons.filter(({ verdict }) => verdict === "failed")).toHaveLength(selected ? 0 : 1);
        }
      }),
    );
  });
});
