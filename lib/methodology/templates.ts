import { COMMITTEE_LIST, EQUAL_WEIGHTED, FLOAT_WEIGHTED, MOMENTUM, PRICE_WEIGHTED } from "./equity-rules";

interface Template {
  readonly name: string;
  readonly summary: string;
  readonly source: string;
}

interface Header {
  readonly ticker: string;
  readonly name: string;
  readonly summary: string;
  /** The base date. */
  readonly from?: string;
  /** Further lines of the document's header. */
  readonly more?: string;
}

/** A document with one version. */
export function template({ ticker, name, summary, from = "2023-12-29", more = "" }: Header, rules: string): Template {
  const source = `format: 1
ticker: ${ticker}
name: ${name}
summary: ${summary}
currency: USD
base: { date: ${from}, value: 1000 }
launch: ${from}${more}

versions:
  - version: "1.0"
    effective: ${from}${rules}`;
  return { name, summary, source };
}

const EQUITY_BASE = "2024-12-20";

/** Documents to start a new index from. */
export const TEMPLATES: readonly Template[] = [
  template(
    {
      ticker: "CAPPED20",
      name: "Capped Crypto 20",
      summary: "The twenty largest liquid coins by market cap, capped and reviewed each quarter.",
    },
    `
    schedule:
      months: [March, June, September, December]
      calendar: weekdays
      dataDate: { from: rebalance, businessDays: -5 }
      announcement: { from: rebalance, businessDays: -3, time: "18:00", zone: UTC }
      rebalance: { from: month-end, roll: preceding }
    close: { time: "17:00", zone: UTC }
    universe: { class: crypto }
    tradedValue: { months: 3 }
    selection:
      - { step: fact-screen, fact: excluded, mustBe: false }
      - { step: fact-screen, fact: pegged, mustBe: false }
      - { step: threshold, measure: adtv, atLeast: 1_000_000 }
      - { step: rank, by: market-cap }
      - { step: buffer, count: 20, top: 16, keepTo: 24 }
    weighting:
      - { step: market-cap }
      - { step: cap, max: 25% }
    deletions: { replace: true }
    formula: { kind: laspeyres }
`,
  ),
  template(
    {
      ticker: "BASKET",
      name: "Fixed Basket",
      summary: "Named assets at set weights, to which they return at each month's end.",
    },
    `
    schedule:
      calendar: weekdays
      dataDate: { from: rebalance, businessDays: -3 }
      announcement: { from: dataDate, businessDays: 1, time: "18:00", zone: UTC }
      rebalance: { from: month-end, roll: preceding }
    close: { time: "17:00", zone: UTC }
    universe: { assets: [BTC, ETH] }
    weighting:
      - { step: fixed, weights: { BTC: 60%, ETH: 40% } }
    formula: { kind: shares }
`,
  ),
  template(
    {
      ticker: "EQUAL15",
      name: "Equal-Weight Equity 15",
      summary: "The fifteen largest liquid stocks, weighted equally and reviewed twice a year.",
    },
    EQUAL_WEIGHTED,
  ),
  template(
    {
      ticker: "FLOAT150",
      name: "Float-Weighted Equity 150",
      summary: "The 150 largest stocks by free float, within UCITS limits, as price, net and gross return.",
      from: EQUITY_BASE,
      more: `
variants:
  - { ticker: FLOAT150N, returnType: net }
  - { ticker: FLOAT150G, returnType: gross }`,
    },
    FLOAT_WEIGHTED,
  ),
  template(
    {
      ticker: "MOMENTUM40",
      name: "Momentum Equity 40",
      summary:
        "The forty stocks that rose most in a year, weighted by inverse volatility and rebalanced over three days.",
      from: EQUITY_BASE,
    },
    MOMENTUM,
  ),
  template(
    {
      ticker: "COMMITTEE",
      name: "Committee's List",
      summary: "The stocks that a committee or a client lists, at the list's weights or else by free float.",
      from: EQUITY_BASE,
    },
    COMMITTEE_LIST,
  ),
  template(
    {
      ticker: "AVERAGE",
      name: "Price-Weighted Average",
      summary: "One share of each stock on a committee's list.",
      from: EQUITY_BASE,
    },
    PRICE_WEIGHTED,
  ),
];
