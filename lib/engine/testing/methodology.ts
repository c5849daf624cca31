import { stringify } from "yaml";
import { parseMethodology } from "../../methodology/parse";
import type { Methodology } from "../../methodology/schema";

/**
 * Monthly, on the Frankfurt banks' calendar. In 2021 that gives:
 *
 *     data date  announcement  rebalance
 *     01-25      01-26         01-31
 *     02-22      02-23         02-28
 *     03-25      03-26         03-31
 *     04-26      04-27         04-30
 */
export const MONTHLY = {
  calendar: "frankfurt-banks",
  dataDate: { from: "announcement", days: -1 },
  announcement: { from: "next-month", businessDays: -4, time: "23:00", zone: "Europe/Berlin" },
  rebalance: { from: "month-end" },
};

const RULES = {
  version: "1",
  effective: "2021-01-01",
  schedule: MONTHLY,
  close: { time: "17:00", zone: "UTC" },
  universe: { class: "crypto" },
  weighting: [{ step: "market-cap" }],
  forks: { treatment: "add-until-review" },
  deletions: { replace: false },
  formula: { kind: "laspeyres", rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 } },
};

type Settings = Record<string, unknown>;

/**
 * The YAML of TEST: every digital asset, by market cap, at 100 on 2021-01-31.
 * `rules` replace settings of its one version, and `document` those at the top. Each of `later` adds a version.
 */
export function methodologyText(rules: Settings = {}, document: Settings = {}, ...later: Settings[]): string {
  return stringify(
    {
      format: 1,
      ticker: "TEST",
      name: "Test index",
      currency: "USD",
      base: { date: "2021-01-31", value: 100 },
      launch: "2021-01-31",
      versions: [{}, ...later].map((changes) => ({ ...RULES, ...rules, ...changes })),
      ...document,
    },
    { aliasDuplicateObjects: false },
  );
}

export function indexOf(...settings: Parameters<typeof methodologyText>): Methodology {
  return parseMethodology(methodologyText(...settings), "test.yaml");
}

/** The selection steps for the `count` largest assets. */
export const largest = (count: number, top = count, keepTo = count) => [
  { step: "rank", by: "market-cap" },
  { step: "buffer", count, top, keepTo },
];

/** The weighting steps for market cap under a cap such as "30%". */
export const cappedAt = (max: string) => [{ step: "market-cap" }, { step: "cap", max }];

/** The weighting steps of the 4.5/20/50 scheme. */
export const TWO_TIER = [
  { step: "market-cap" },
  {
    step: "two-tier-cap",
    large: { above: "4.5%", atLeast: 5, total: "50%", min: "5%", max: "20%" },
    small: { max: "4.5%" },
    ifImpossible: "equal",
  },
];
