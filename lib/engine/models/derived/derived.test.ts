import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { addDays } from "../../../core/time/day";
import { parseMethodology } from "../../../methodology/parse";
import { calculate } from "../../calculate";
import { marketOf } from "../../testing/market";
import { indexOf as holdingsIndexOf } from "../../testing/methodology";
import { check } from "../../testing/property";
import { closeDerived } from "./close-day";
import { underlyingsIn } from "./underlyings";

const BASE = "2021-01-29";

function indexOf(formula, { calendar, versions = [], ...document } = {}) {
  const close = { time: "22:00", zone: "UTC", calendar };
  const version = { version: "1", effective: BASE, close, formula };
  const later = versions.map((one, at) => ({ ...version, version: `${at + 2}`, ...one }));
  const header = { format: 1, ticker: "ON", name: "Derived", currency: "USD", launch: BASE };
  return parseMethodology(
    stringify({ ...header, base: { date: BASE, value: 1000 }, versions: [version, ...later], ...document }),
    "derived.yaml",
  );
}

const dated = (values, rest) => Object.entries(values).map(([date, value]) => ({ date, ...rest(String(value)) }));
const levels = (index, values) => dated(values, (level) => ({ index, level }));
const fixings = (values) => dated(values, (percent) => ({ rate: "R", percent }));
const euro = (values, more) => dated(values, (usd) => ({ currency: "EUR", usd, ...more }));

// From Friday to Monday U rises by 10%, and Friday's 3.6% earns 0.03% in those three days.
const RECORDS = {
  levels: levels("U", { [BASE]: 100, "2021-02-01": 110, "2021-02-02": 99 }),
  rates: fixings({ [BASE]: 3.6, "2021-02-01": -1.8, "2021-02-02": 0 }),
};

function runOf(indices, records = RECORDS, through = "2021-02-02", prices = {}) {
  return calculate({ indices: [indices].flat(), market: marketOf(prices, records), through }).get("ON");
}
const levelsOf = (...given) => runOf(...given).closes.map(({ level }) => level);

describe("each formula", () => {
  it.each([
    // 1000 × 1.0003, and then × (1 − 0.018 / 360).
    [{ kind: "compounded-rate", rate: "R", rounding: { level: 6 } }, "1000.300000", "1000.249985"],
    [{ kind: "compounded-rate", rate: "R", rateSpread: "-3.6%" }, "1000.00", "999.85"],
    // 1 + 3 × 0.1 − 2 × 0.0003 − 0.0001 − 2 × 0.0002.
    [{ kind: "leveraged", of: "U", factor: 3, rate: "R", cost: "1.2%", spread: "2.4%" }, "1298.90", "909.14"],
    // 1 − 2 × 0.1 + 3 × 0.0003 − 2 × 0.0002.
    [{ kind: "leveraged", of: "U", factor: -2, rate: "R", spread: "2.4%" }, "800.50", "960.37"],
    // Nothing is borrowed: 1 + 0.05 + 0.5 × 0.0003.
    [{ kind: "leveraged", of: "U", factor: 0.5, rate: "R", spread: "2.4%" }, "1050.15", "997.62"],
    [{ kind: "excess-return", of: "U", rate: "R" }, "1099.70", "989.78"],
    [{ kind: "decrement", of: "U", percent: "3.65%" }, "1099.70", "989.62"],
    [{ kind: "decrement", of: "U", points: 365 }, "1097.00", "986.30"],
  ])("%o", (formula, monday, tuesday) => {
    expect(levelsOf(indexOf(formula)).slice(1)).toEqual([monday, tuesday]);
  });

  it("lets a blend drift until its reset", () => {
    const records = {
      levels: [
        ...levels("U", { [BASE]: 100, "2021-02-01": 200, "2021-02-02": 300, "2021-03-01": 150 }),
        ...levels("V", { [BASE]: 10 }),
      ],
    };
    const blend = (months) =>
      indexOf({ kind: "blend", weights: { U: "50%", V: "50%" }, months }, { calendar: "weekdays" });
    const monthly = levelsOf(blend(), records, "2021-03-01");
    expect([monthly[1], monthly[2], monthly.at(-1)]).toEqual(["1500.00", "2000.00", "1500.00"]);
    expect(levelsOf(blend(["March"]), records, "2021-03-01").at(-1)).toBe("1250.00");
  });
});

describe("a hedge", () => {
  // February's period has 28 days, to Friday the 26th.
  const records = {
    levels: levels("U", { "2021-01-28": 100, "2021-02-26": 110 }),
    fx: euro({ "2021-01-28": 1.25, "2021-02-12": 1, "2021-03-01": 0.8 }),
    forwards: euro({ "2021-01-28": 1.3, "2021-02-12": 1.1, "2021-03-01": 0.8 }, { tenor: "1M" }),
  };
  const hedged = (more) => indexOf({ kind: "hedged", of: "U", in: "EUR", ...more }, { calendar: "weekdays" });
  const on = (run, date) => run.closes.find(({ day }) => day === date).level;

  it("values the forward by the days that are left, and settles it at the spot rate", () => {
    const run = runOf(hedged(), records, "2021-03-01");
    // 0.8 + (1.3 − 1.05) / 1.25, then 0.88 + (1.3 − 1) / 1.25, and from that reset 0.8 + (1.1 − 0.8) / 1.
    expect(["2021-02-12", "2021-02-26", "2021-03-01"].map((day) => on(run, day))).toEqual([
      "1000.00",
      "1120.00",
      "1232.00",
    ]);
    expect(on(runOf(hedged({ ratio: "50%" }), records, "2021-02-26"), "2021-02-26")).toBe("1000.00");
  });

  it("can be sized on the close before the reset", () => {
    const run = runOf(hedged({ sizedDaysBefore: 1, rounding: { level: 4 } }), records, "2021-03-01");
    // The 25th is at 0.8 + (0.3 − 0.1 / 28) / 1.25, and March has 1120 × 0.8 + 0.3 of that.
    expect([on(run, "2021-02-25"), on(run, "2021-03-01")]).toEqual(["1037.1429", "1207.1429"]);
  });

  it("sells each currency that an index of our own holds, by its weight", () => {
    const parent = holdingsIndexOf(
      { universe: { assets: ["HOME", "AWAY"] }, weighting: [{ step: "equal" }], formula: { kind: "shares" } },
      { ticker: "BOTH" },
    );
    const [assets, base] = [
      [{ asset: "AWAY", name: "Away", class: "equity", currency: "EUR" }],
      { date: "2021-01-31", value: 1000 },
    ];
    const fx = [...euro({ "2021-01-01": 1.25 }), ...records.fx];
    const index = indexOf({ kind: "hedged", of: "BOTH" }, { calendar: "every-day", base });
    const run = runOf([index, parent], { ...records, fx, assets }, "2021-02-28", { HOME: 10, AWAY: 10 });
    // Half of it loses a fifth with the euro, and the hedge makes half of (1.3 − 1) / 1.25.
    expect(on(run, "2021-02-28")).toBe("1020.00");
  });

  it("stops without a currency or a forward price", () => {
    expect(() => runOf(hedged({ in: undefined }), records)).toThrow("The currency of U is not known");
    expect(() => runOf(hedged(), { ...records, forwards: [] })).toThrow("no one-month forward price of EUR");
  });
});

describe("risk control", () => {
  // Each growth is 2% up or down, but the last two, which are 4%.
  const values = [100, 102, 100, 102, 100, 104, 100];
  const records = { levels: levels("U", Object.fromEntries(values.map((one, at) => [addDays(BASE, at - 3), one]))) };
  const exposures = (more) =>
    runOf(indexOf({ kind: "risk-control", of: "U", target: "10%", lag: 0, ...more }), records, "2021-02-01")
      .closes.slice(1)
      .map(({ exposure }) => Number(exposure));
  const [calm, rough] = [Math.log(1.02) ** 2, Math.log(1.04) ** 2];
  const at = (variance) => expect.closeTo(0.1 / Math.sqrt(252 * variance), 12);

  it("takes the largest of its windows, so many closes back", () => {
    expect(exposures({ days: [2, 4] })).toEqual([at(calm), at((calm + rough) / 2), at(rough)]);
    expect(exposures({ days: [2], lag: 1 })).toEqual([at(calm), at(calm), at((calm + rough) / 2)]);
  });

  it("decays a variance from the first growth on", () => {
    expect(exposures({ decay: [0.5] })).toEqual([at(calm), at((calm + rough) / 2), at((calm + 3 * rough) / 4)]);
  });

  it("keeps to its maximum, and stays within its band", () => {
    expect(exposures({ days: [2], max: "25%" })[0]).toBe(0.25);
    expect(exposures({ days: [2], band: "40%" })).toEqual([at(calm), at(calm), at(rough)]);
  });

  it("is refused with too little history", () => {
    expect(() => exposures({ days: [5] })).toThrow("takes 6 levels of U by that day, and there are 5");
  });
});

describe("a derived index", () => {
  const twice = { kind: "leveraged", of: "U", factor: 2 };

  it("closes on its calendar's days, at the last level known", () => {
    expect(levelsOf(indexOf(twice, { calendar: "every-day" }))).toEqual([
      "1000.00",
      "1000.00",
      "1000.00",
      "1200.00",
      "960.00",
    ]);
  });

  it("reads an index of our own as it was published, before a series of that name", () => {
    const parent = indexOf({ kind: "decrement", of: "V", points: 36.5, rounding: { level: 0 } }, { ticker: "U" });
    const records = { levels: [...RECORDS.levels, ...levels("V", { [BASE]: 100, "2021-02-01": 105 })] };
    // The parent is at 1049.7, and publishes 1050.
    expect(levelsOf([indexOf(twice), parent], records)).toEqual(["1000.00", "1100.00"]);
  });

  it("chains on the rounded level only if it says so", () => {
    const excess = { kind: "excess-return", of: "U", rate: "R", rounding: { level: 0 } };
    const records = { ...RECORDS, levels: levels("U", { [BASE]: 100, "2021-02-01": 110, "2021-02-02": 1100 }) };
    expect(levelsOf(indexOf(excess), records).at(-1)).toBe("10997");
    expect(levelsOf(indexOf({ ...excess, chain: "published" }), records).at(-1)).toBe("11000");
  });

  it("rounds an exact half up, though a day is no exact share of a year", () => {
    const index = indexOf({ kind: "compounded-rate", rate: "R" }, { base: { date: BASE, value: 3 } });
    expect(levelsOf(index, { rates: fixings({ [BASE]: 60, "2021-01-30": 60 }) })).toEqual(["3.00", "3.01"]);
  });

  it("stays at zero once it has lost everything, and says so once", () => {
    const run = runOf(indexOf({ ...twice, factor: -20 }));
    expect(run.closes.map(({ level }) => level)).toEqual(["1000.00", "0.00", "0.00"]);
    expect(run.warnings).toMatchObject([{ code: "zero", day: "2021-02-01" }]);
  });

  it("goes on from its last close under a new formula", () => {
    const records = { levels: [...RECORDS.levels, ...levels("V", { "2021-02-01": 50, "2021-02-02": 55 })] };
    const index = indexOf(twice, { versions: [{ effective: "2021-02-02", formula: { ...twice, of: "V" } }] });
    expect(levelsOf(index, records)).toEqual(["1000.00", "1200.00", "1440.00"]);
  });

  it.each([
    [{ ...twice, of: "W" }, "W is neither an index that is calculated here nor a series"],
    [{ ...twice, rate: "S" }, "The rate S has no fixing by 2021-01-29"],
    [{ ...twice, of: "ON" }, "cannot be built on itself"],
    [{ kind: "blend", weights: { U: "100%" } }, "expected a calendar"],
    [{ kind: "blend", weights: { U: "60%", V: "30%" } }, "add up to 100%"],
    [{ kind: "decrement", of: "U", percent: "5%", points: 50 }, "expected either percent"],
    [{ kind: "risk-control", of: "U", target: "10%", days: [20], max: 150 }, "expected a percentage"],
  ])("refuses %o", (formula, message) => {
    expect(() => runOf(indexOf(formula))).toThrow(message);
  });

  it("stops when its underlying has ceased", () => {
    const parent = indexOf(
      { ...twice, of: "U" },
      { ticker: "P", cessation: { lastDay: "2021-02-01", reason: "Test" } },
    );
    expect(() => runOf([indexOf({ ...twice, of: "P" }, { calendar: "weekdays" }), parent])).toThrow("P has ceased");
  });
});

it("resumes as it replays, and has each close from the book before it", () => {
  const indices = [
    { kind: "leveraged", of: "U", factor: 2, rate: "R" },
    { kind: "risk-control", of: "U", target: "10%", days: [3], band: "20%" },
    { kind: "risk-control", of: "U", target: "10%", decay: [0.9] },
    { kind: "blend", weights: { U: "100%" } },
    { kind: "hedged", of: "U", in: "EUR", sizedDaysBefore: 1 },
  ].map((formula) => indexOf(formula, { calendar: "weekdays" }));
  const path = fc.array(fc.option(fc.integer({ min: 90, max: 110 })), { minLength: 40, maxLength: 40 });
  check(
    25,
    fc.property(fc.constantFrom(...indices), path, fc.nat(38), (index, moves, stop) => {
      const known = [100, 101, 99, 102, 98, 100, ...moves].map((value, at) => [addDays(BASE, at - 6), value]);
      const values = Object.fromEntries(known.filter(([, value]) => value));
      const records = { levels: levels("U", values), rates: RECORDS.rates, fx: euro(values) };
      const market = marketOf({}, { ...records, forwards: euro({ "2021-01-01": 100 }, { tenor: "1M" }) });
      const given = { indices: [index], market, through: addDays(BASE, 39) };
      const whole = calculate(given).get("ON");
      const head = calculate({ ...given, through: addDays(BASE, stop) }).get("ON");
      const tail = calculate({ ...given, resume: new Map([["ON", JSON.parse(JSON.stringify(head.state))]]) }).get("ON");
      expect([...head.closes, ...tail.closes]).toEqual(whole.closes);

      const [before, last] = whole.closes.slice(-2);
      const inputs = { market, underlying: underlyingsIn({ ...given, runs: new Map() }) };
      expect(closeDerived(index, inputs, last.day, before.book)).toEqual(last);
    }),
  );
});
