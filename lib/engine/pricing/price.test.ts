import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeShared, readSharedCsv, readSharedMarket } from "../../testing/shared";
import { Market } from "../market/market";
import { Decimal, sum } from "../../core/numbers/decimal";
import { closingPrice, priceAt } from "./price";
import { LOOKBACK_HOURS, pricingRule } from "./pricing-rule";

const CLOSE = Date.parse("2021-02-24T17:00:00Z");
const ago = (minutes) => new Date(CLOSE - Math.round(minutes * 60_000)).toISOString();
const trade = (exchange, minutes, price, size = 1, more = {}) => ({
  time: ago(minutes),
  asset: "A",
  exchange,
  price: String(price),
  size: String(size),
  ...more,
});
const quote = (platform, minutes, bid, ask) => ({
  time: ago(minutes),
  asset: "A",
  platform,
  bid: `${bid}`,
  ask: `${ask}`,
});

const explain = (records, rule) => priceAt(new Market(new Map(), records), "A", pricingRule.parse(rule), CLOSE, 18);
const aggregate = (trades, settings) => explain({ trades }, { method: "aggregate", ...settings });
const vwap = (trades, settings) => explain({ trades }, { method: "vwap", ...settings });
const otc = (quotes, settings) => explain({ quotes }, { method: "otc", ...settings });
const value = ({ price }) => price && new Decimal(price).toFixed();
const reasons = ({ disregarded }) => disregarded.map(({ source, reason }) => `${source} ${reason}`);

describe("the aggregate price", () => {
  it("weighs each last trade by size and staleness: (100 × 75 + 104 × 25 × 0.6) / 90", () => {
    const result = aggregate([trade("a", 0, 100, 75), trade("b", 12, 104, 25)]);
    expect(result.price).toBe("100.666666666666666667");
    expect(result.parts).toEqual([
      {
        source: "a",
        price: "100",
        weight: `0.8${"3".repeat(29)}`,
        time: ago(0),
        trades: 1,
        size: "75",
        staleness: "1",
      },
      {
        source: "b",
        price: "104",
        weight: `0.1${"6".repeat(28)}7`,
        time: ago(12),
        trades: 1,
        size: "25",
        staleness: "0.6",
      },
    ]);
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  });

  it.each([
    [5, "1"],
    [5.001, "0.8"],
    [10, "0.8"],
    [15, "0.6"],
    [20, "0.4"],
    [25, "0.2"],
    [25.001, "0.01"],
  ])("counts a trade %d minutes old at %s", (minutes, staleness) => {
    expect(aggregate([trade("a", minutes, 100)]).parts[0].staleness).toBe(staleness);
  });

  it("counts the size of 24 hours, with the moment itself and without their start", () => {
    const { parts } = aggregate([
      trade("a", 1440, 90, 1),
      trade("a", 1439, 95, 2),
      trade("a", 0, 100, 4),
      trade("a", -0.001, 105, 8),
    ]);
    expect(parts).toMatchObject([{ price: "100", size: "6", trades: 2 }]);
  });

  it("takes last trades of one timestamp at their size-weighted price, and tells microseconds apart", () => {
    expect(value(aggregate([trade("a", 2, 50), trade("a", 1, 100, 3), trade("a", 1, 104, 1)]))).toBe("101");
    const later = trade("a", 0, 104, 1, { time: "2021-02-24T16:59:00.000001Z" });
    const afterClose = trade("a", 0, 200, 1, { time: "2021-02-24T17:00:00.000001Z" });
    expect(value(aggregate([later, afterClose, trade("a", 1, 100, 3)]))).toBe("104");
  });

  it("follows its settings", () => {
    const trades = [trade("a", 90, 100, 50), trade("a", 0, 100, 1), trade("b", 2, 130, 1)];
    const settings = { volumeHours: "1", staleness: [{ afterMinutes: "1", factor: "50%" }] };
    expect(value(aggregate(trades, settings))).toBe("110");
  });

  it("is no price if it rounds to zero", () => {
    expect(aggregate([trade("a", 0, "0.0000000000000000004")]).price).toBeUndefined();
  });
});

describe("what is disregarded", () => {
  const three = [trade("a", 4, 100), trade("b", 4, 100), trade("c", 4, 100)];

  it.each([401, 24.9])("a trade at %d against an aggregate of 100, in price and in size", (price) => {
    for (const method of [aggregate, vwap]) {
      const result = method([...three, trade("c", 1, price, 50)]);
      expect(value(result)).toBe("100");
      expect(result.parts.map(({ size }) => size)).toEqual(["1", "1", "1"]);
      expect(result.disregarded).toEqual([
        {
          reason: "outlier",
          source: "c",
          time: ago(1),
          text: `A trade of 50 at ${price} is more than a factor of 4 from the aggregate price before it, 100.`,
        },
      ]);
    }
  });

  it("not one at exactly 4 times or a quarter", () => {
    expect(reasons(aggregate([...three, trade("b", 1, 25), trade("c", 1, 400)]))).toEqual([]);
  });

  it("no outlier with two exchanges, be they all that trade or all that are named", () => {
    const wild = trade("b", 1, 1000);
    expect(value(aggregate([...three.slice(0, 2), wild]))).toBe("700");
    expect(value(aggregate([...three, wild], { exchanges: ["a", "b"] }))).toBe("700");
  });

  it("an outlier that comes before the third exchange has traded", () => {
    expect(reasons(aggregate([trade("a", 3, 100), trade("b", 2, 1000), trade("c", 1, 100)]))).toEqual([
      "b silent",
      "b outlier",
    ]);
  });

  it("nothing in a market that climbs far by steps", () => {
    const trades = [100, 300, 900].flatMap((price, step) =>
      ["a", "b", "c"].map((name) => trade(name, 3 - step, price)),
    );
    expect(aggregate(trades)).toMatchObject({ price: "900.000000000000000000", disregarded: [] });
  });

  it("trades in the units of before a split", () => {
    const before = ["a", "b", "c"].map((name) => trade(name, 18 * 60, 100_000));
    const events = [{ date: "2021-02-24", asset: "A", event: "split", ratio: "1000" }];
    expect(value(explain({ trades: [...before, ...three], events }, { method: "aggregate" }))).toBe("100");
  });

  it("unreadable, empty and late trades, and an exchange that fell silent", () => {
    const result = aggregate([
      trade("quiet", 1500, 100),
      trade("a", 4, 100, 1, { received: ago(0) }),
      trade("a", 3, 0, 1, { price: undefined, unreadable: 'price is "abc"' }),
      trade("a", 2, 110, 0),
      trade("a", 1, 120, 1, { received: ago(-0.001) }),
    ]);
    expect(value(result)).toBe("100");
    expect(result.disregarded.map(({ source, text }) => `${source}: ${text}`)).toEqual([
      "quiet: It has no trade that counts in the last 24 hours.",
      'a: The trade cannot be read: price is "abc".',
      "a: A trade of 0 at 110 has no size or no price above zero.",
      "a: A trade of 1 at 120 was received at 2021-02-24 17:00:00.06 UTC, after the close.",
    ]);
  });
});

describe("named exchanges", () => {
  const trades = [trade("a", 1, 100), trade("other", 1, 110)];

  it("count alone while one of them trades", () => {
    const result = aggregate(trades, { exchanges: ["A", "b"] });
    expect([value(result), result.fellBack, reasons(result)]).toEqual(["100", false, ["b silent"]]);
  });

  it("fall back to all when none does, unless that is turned off", () => {
    const result = aggregate([...trades, trade("c", 1500, 90)], { exchanges: ["b", "c"] });
    expect([value(result), result.fellBack, reasons(result)]).toEqual(["105", true, ["b silent", "c silent"]]);
    expect(aggregate(trades, { exchanges: ["b"], fallBack: false }).price).toBeUndefined();
  });
});

describe("the VWAP", () => {
  it("includes the start of its hour and excludes the end: (100 × 1 + 110 × 2 + 120 × 1) / 4", () => {
    const result = vwap([
      trade("a", 60.001, 90),
      trade("a", 60, 100),
      trade("b", 30, 110, 2),
      trade("a", 1, 120),
      trade("b", 0, 130),
    ]);
    expect(value(result)).toBe("110");
    expect(result.parts).toMatchObject([
      { source: "a", price: "110", weight: "0.5", trades: 2 },
      { source: "b", price: "110", weight: "0.5", trades: 1 },
    ]);
  });

  it("counts identical trades each", () => {
    expect(value(vwap([trade("a", 1, 100), trade("a", 1, 100), trade("a", 2, 130)]))).toBe("110");
  });

  it("is no price in an hour without trades", () => {
    const result = vwap([trade("a", 61, 100)]);
    expect([result.price, reasons(result)]).toEqual([undefined, ["a silent"]]);
    expect(value(vwap([trade("a", 61, 100)], { windowMinutes: "120" }))).toBe("100");
  });
});

describe("the exclusion of an exchange", () => {
  const at = (...prices) => prices.map((price, position) => trade("abcd"[position], 1, price));
  const on = { exclusion: "10%" };

  it("is off by default", () => {
    expect(value(vwap(at(100, 100, 130)))).toBe("110");
  });

  it.each([
    [[100, 100, 110], []],
    [[100, 100, 110.01], ["c excluded"]],
    [[100, 100, 130], ["c excluded"]],
    [[100, 101, 1], ["c excluded"]],
    [
      [80, 100, 101, 130],
      ["a excluded", "d excluded"],
    ],
    [[100, 130], []],
  ])("of %j leaves out %j", (prices, expected) => {
    expect(reasons(vwap(at(...prices), on))).toEqual(expected);
    expect(reasons(aggregate(at(...prices), on))).toEqual(expected);
  });

  it("goes by the size-weighted median", () => {
    const withSize = (size) => vwap([...at(100, 100, 100), trade("c", 2, 100), trade("c", 3, 130, size)], on);
    expect(reasons(withSize(1))).toEqual([]);
    expect(withSize(2).disregarded[0].text).toBe(
      "Its median price of 115 is 15.00% from the others' 100, and the limit is 10%.",
    );
    expect(value(withSize(3))).toBe("100");
  });
});

describe("the OTC price", () => {
  it("is the mean of each platform's latest midpoint: (101 + 105) / 2", () => {
    const result = otc([
      quote("a", 9, 90, 92),
      quote("a", 0, 100, 102),
      quote("a", -1, 1, 2),
      quote("b", 600, 104, 106),
    ]);
    expect(value(result)).toBe("103");
    expect(result.parts[0]).toEqual({ source: "a", price: "101", weight: "0.5", time: ago(0), bid: "100", ask: "102" });
  });

  it("passes over bad quotes to the last good one, and over silent and unnamed platforms", () => {
    const quotes = [
      quote("a", 4, 100, 102),
      quote("a", 3, 120, 110),
      quote("a", 2, 0, 110),
      { ...quote("a", 1, 1, 1), ask: undefined, unreadable: "ask is empty" },
      quote("b", 1440, 50, 52),
      quote("other", 1, 70, 72),
    ];
    const result = otc(quotes, { platforms: ["a", "b"] });
    expect(value(result)).toBe("101");
    expect(reasons(result)).toEqual(["b silent", "a crossed", "a not-positive", "a unreadable"]);
  });

  it("counts a platform once, whatever it quotes at one timestamp", () => {
    expect(value(otc([quote("a", 1, 100, 102), quote("a", 1, 102, 104), quote("b", 1, 110, 110)]))).toBe("106");
  });
});

describe("the closing price", () => {
  const UTC = { time: "17:00", zone: "UTC" };
  const close = (records, rule, day = "2021-02-24", time = UTC) =>
    closingPrice(new Market(new Map(), records), "A", pricingRule.parse(rule), day, time, 2)?.price;

  it("is taken at the index's own time and zone", () => {
    const market = new Market(new Map(), { trades: [trade("a", 61, 100), trade("a", 1, 110), trade("a", -239, 120)] });
    const rule = pricingRule.parse({ method: "aggregate" });
    const times = [{ time: "17:00", zone: "Europe/Berlin" }, UTC, { time: "16:00", zone: "America/New_York" }];
    const prices = times.map((time) => closingPrice(market, "A", rule, "2021-02-24", time, 2).price);
    expect(prices).toEqual(["100.00", "110.00", "120.00"]);
  });

  it("is nothing under the daily method, or on a day without trades or quotes", () => {
    const records = { trades: [trade("a", 1, 100), trade("a", -400, 100)], quotes: [quote("a", -400, 1, 2)] };
    expect(close(records, { method: "daily" })).toBeUndefined();
    for (const method of ["aggregate", "vwap", "otc"]) {
      expect(close(records, { method }, "2021-02-25")).toBeUndefined();
      expect(close({}, { method })).toBeUndefined();
    }
  });

  it("at midnight rests on the day that ends", () => {
    const midnight = { time: "00:00", zone: "UTC" };
    expect(close({ trades: [trade("a", 1, 100)] }, { method: "aggregate" }, "2021-02-25", midnight)).toBe("100.00");
  });

  it("falls back when the named exchanges last traded the day before", () => {
    const trades = [trade("a", 18 * 60, 100, 100), trade("b", 1, 110)];
    expect(close({ trades }, { method: "aggregate", exchanges: ["a"] })).toBe("105.00");
  });
});

describe("any trades", () => {
  const anyTrade = (minutes) =>
    fc
      .tuple(
        fc.constantFrom("a", "b", "c", "d"),
        minutes,
        fc.constantFrom(10, 95, 100, 101.5, 120, 900),
        fc.integer({ min: 0, max: 9 }),
      )
      .map((terms) => trade(...terms));
  const recent = fc.array(anyTrade(fc.constantFrom(0, 1, 7, 30, 60, 700, 1440, 2000)), { maxLength: 30, size: "max" });
  const method = fc.constantFrom(aggregate, vwap);
  const settings = fc.constantFrom({}, { exclusion: "10%" }, { exchanges: ["a"] });
  const holds = (...property) => fc.assert(fc.property(...property), { seed: 17, numRuns: 300 });

  it("give one explanation in any order, and with any trades outside the lookback", () => {
    const outside = fc.array(anyTrade(fc.constantFrom(-0.001, -60, LOOKBACK_HOURS * 60 + 0.001, 9000)));
    holds(recent, outside, method, settings, (trades, others, price, rule) => {
      expect(price([...others, ...trades.toReversed()], rule)).toEqual(price(trades, rule));
    });
  });

  it("give parts that add up to the price", () => {
    holds(recent, method, settings, (trades, method, rule) => {
      const { price, parts } = method(trades, rule);
      if (!price) return void expect(parts).toEqual([]);
      expect(sum(parts.map(({ weight }) => weight)).toFixed(25)).toBe((1).toFixed(25));
      const rebuilt = sum(parts.map((part) => new Decimal(part.price).times(part.weight)));
      expect(rebuilt.minus(price).abs().lessThan("1e-18")).toBe(true);
    });
  });
});

describeShared("prices from a day of real trades", () => {
  it("equal the reference to the last digit", () => {
    const market = readSharedMarket("btc-trades");
    const rows = readSharedCsv("expected/btc-prices.csv");
    expect(rows.length).toBeGreaterThan(0);
    for (const { time, method, exchanges, price } of rows) {
      const rule = pricingRule.parse({ method, exchanges: exchanges ? exchanges.split(" ") : undefined });
      expect(priceAt(market, "BTC", rule, Date.parse(time), 18).price).toBe(price);
    }
  });
});
