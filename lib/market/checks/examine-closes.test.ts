import { describe, expect, it } from "vitest";
import type { Asset } from "../../engine/market/records";
import { marketOf, type Extras, type Timeline } from "../../engine/testing/market";
import { indexOf, largest } from "../../engine/testing/methodology";
import { addDays, type Day } from "../../core/time/day";
import { holdsIn } from "../../testing/holds";
import { stockIndex } from "../../testing/live-stocks";

const DAY = "2021-03-10";
const becomes = (after: unknown, day = DAY) => ({ "2021-01-01": 100, [day]: after }) as Timeline;
const stocks = (count: number, timeline: Timeline = 100) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`S${at + 1}`, timeline]));

/** A value that differs each day, and repeats itself on some. */
function lively(repeated: string[], valueOf: (step: number) => unknown = (step) => 100 + (step % 3)): Timeline {
  const days = Array.from({ length: 22 }, (_, at) => addDays("2021-02-25" as Day, at));
  return Object.fromEntries(
    days.flatMap((day, at) => (repeated.includes(day) ? [] : [[day, valueOf(at)]])),
  ) as Timeline;
}

/** Each hold of an index of stocks, as its day and its queries. */
function holds(prices: Record<string, Timeline>, extras: Extras = {}, listing: Partial<Asset> = {}, rules = {}) {
  const assets = Object.keys(prices).map((asset): Asset => ({
    asset,
    name: asset,
    class: "equity",
    currency: "USD",
    exchange: "XNYS",
    ...listing,
  }));
  const market = marketOf(prices, { assets, through: "2021-03-16", ...extras });
  return holdsIn(market, [stockIndex(rules)], "2021-03-05" as Day).holds.map(
    ({ day, queries }) => `${day} ${queries.map(({ check, asset }) => `${check} ${asset}`).join(", ")}`,
  );
}

describe("a listed price", () => {
  it("is measured against the median move, which may itself be large", () => {
    expect(holds({ ...stocks(5, becomes(89)), A: becomes(78) })).toEqual([]);
    expect(holds({ ...stocks(5, becomes(89)), A: becomes(108) })).toEqual([`${DAY} price-jump A`]);
  });

  it("is measured against no move in an index of one or two", () => {
    expect(holds({ A: becomes(123) })).toEqual([`${DAY} price-jump A`]);
    expect(holds({ A: becomes(123), B: 100 })).toEqual([`${DAY} price-jump A`]);
    expect(holds({ A: becomes(119), B: becomes(90) })).toEqual([]);
  });

  it("stands out where half a file is wrong", () => {
    expect(holds({ ...stocks(2), A: becomes(125), B: becomes(125) })).toEqual([`${DAY} price-jump A, price-jump B`]);
  });

  it("that changed its unit on a day without a level is caught at the next", () => {
    expect(holds({ ...stocks(3), A: becomes(137, "2021-03-13") })).toEqual(["2021-03-15 price-jump A"]);
  });

  it("is held to the theoretical one after a rights issue or a spin-off", () => {
    const rights = { events: [`${DAY},A,rights,1,60`] };
    expect([holds({ A: becomes(80) }, rights), holds({ A: becomes(8.7) }, rights)]).toEqual([
      [],
      [`${DAY} price-jump A`],
    ]);
    const spun = (price: number) =>
      holds({ A: becomes(price), NEW: { [DAY]: 30 } }, { events: [`${DAY},A,spin_off,1,,NEW`] });
    expect([spun(70), spun(52)]).toEqual([[], [`${DAY} price-jump A`]]);
  });

  it("must show a sizeable dividend on its date, and on no other", () => {
    const dated = (date: string) =>
      holds({ ...stocks(3), A: becomes(92) }, { events: [`${date},A,special_dividend,,8`] })[0];
    expect(["2021-03-09", DAY, "2021-03-11"].map(dated)).toEqual([
      "2021-03-09 misdated-event A",
      undefined,
      `${DAY} misdated-event A`,
    ]);
  });
});

describe("a price that repeats", () => {
  it("holds nothing alone, and holds with the rest of its file", () => {
    expect(holds({ ...stocks(5, lively([])), A: lively([DAY]) })).toEqual([]);
    expect(holds(stocks(2, lively([DAY])))).toEqual([`${DAY} stale-price S1, stale-price S2`]);
  });

  it("counts as missing with the same traded value, or on its fourth day", () => {
    const row = (step: number) => ({ price: 100 + (step % 3), volume: 1000 + step });
    expect(holds({ A: lively([DAY], row) })).toEqual([`${DAY} stale-price A`]);
    expect(holds({ A: lively([DAY, "2021-03-11", "2021-03-12"]) })).toEqual(["2021-03-12 stale-price A"]);
  });
});

describe("an asset whose calendar is not known", () => {
  const everyDay = { close: { time: "22:00", zone: "UTC", calendar: "every-day" } };
  const noSunday = { A: { "2021-01-01": 100, "2021-03-14": null, "2021-03-15": 100 } };

  it("may have traded on any day, until its holidays are given", () => {
    expect(holds(noSunday, {}, { exchange: "XTAE" }, everyDay)).toEqual(["2021-03-14 missing-price A"]);
    const holidays = [{ date: "2021-01-01" as Day, calendar: "XTAE", status: "closed" } as const];
    expect(holds(noSunday, { holidays }, { exchange: "XTAE" }, everyDay)).toEqual([]);
  });

  it("is awaited at a weekend only if it had a price a week before, where it has no exchange", () => {
    expect(holds(noSunday, {}, { exchange: undefined }, everyDay)).toEqual(["2021-03-14 missing-price A"]);
    const weekdays = {
      A: { "2021-03-01": 100, "2021-03-06": null, "2021-03-08": 100, "2021-03-13": null, "2021-03-15": 100 },
    };
    expect(holds(weekdays, {}, { exchange: undefined }, everyDay)).toEqual([]);
  });
});

describe("an exchange rate", () => {
  const withRates = (rates: Timeline, currency = "EUR", quoted = currency) => {
    const rows = [...marketOf({ rates }, { through: "2021-03-16" }).series("rates").rows()];
    const fx = rows.flatMap(({ day, price }) => (price ? { date: day, currency, usd: price } : []));
    return holds({ A: 100 }, { fx }, { currency: quoted });
  };

  it("may move by 3%, but not by 5%, nor mirror itself near parity", () => {
    const to = (rate: string, from = "1.10") => withRates({ "2021-01-01": from, [DAY]: rate });
    expect([to("1.133"), to("1.155"), to("0.985", "1.015")]).toEqual([[], ...Array(2).fill([`${DAY} rate-jump EUR`])]);
  });

  it("is stale once it has stopped moving, unless it is pegged", () => {
    const frozen = (step: number) =>
      withRates(lively(["2021-03-10", "2021-03-11", "2021-03-12"], (at) => (1.1 + at * step).toFixed(5)));
    expect([frozen(0.002), frozen(0.00001)]).toEqual([["2021-03-12 stale-rate EUR"], []]);
  });

  it("is that of the pound for a price in pence", () => {
    expect(withRates({ "2021-01-01": "1.3", [DAY]: null }, "GBP", "GBX")).toEqual([`${DAY} missing-rate GBP`]);
  });
});

it("checks an entrant's price at its rebalance, and in the days before", () => {
  const entering = (day: string) => {
    const market = marketOf(
      { A: 100, B: 90, NEW: { "2021-01-01": 80, "2021-03-20": 95, [day]: 1300 } },
      { through: "2021-03-31" },
    );
    const { holds: held } = holdsIn(market, [indexOf({ selection: largest(2) })], "2021-03-01" as Day);
    return held.map(({ day: on, queries }) => [on, queries[0]!.asset, queries[0]!.day]);
  };
  expect(entering("2021-03-31")).toEqual([["2021-03-31", "NEW", "2021-03-31"]]);
  expect(entering("2021-03-28")).toEqual([["2021-03-31", "NEW", "2021-03-28"]]);
});
