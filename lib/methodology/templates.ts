interface Template {
  readonly name: string;
  readonly summary: string;
  readonly source: string;
}

function template(ticker: string, name: string, summary: string, rules: string): Template {
  const source = `format: 1
ticker: ${ticker}
name: ${name}
summary: ${summary}
currency: USD
base: { date: 2023-12-29, value: 1000 }
launch: 2023-12-29

versions:
  - version: "1.0"
    effective: 2023-12-29${rules}`;
  return { name, summary, source };
}

/** Documents to start a new index from. */
export const TEMPLATES: readonly Template[] = [
  template(
    "CAPPED20",
    "Capped Crypto 20",
    "The twenty largest liquid coins by market cap, capped and reviewed each quarter.",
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
    "BASKET",
    "Fixed Basket",
    "Named assets at set weights, to which they return at each month's end.",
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
    "EQUAL15",
    "Equal-Weight Equity 15",
    "The fifteen largest liquid stocks, weighted equally and reviewed twice a year.",
    `
    schedule:
      months: [June, December]
      calendar: weekdays
      dataDate: { from: rebalance, businessDays: -10 }
      announcement: { from: rebalance, businessDays: -5, time: "23:00", zone: UTC }
      rebalance: { from: month-end, roll: preceding }
    close: { time: "22:00", zone: UTC, calendar: weekdays }
    universe: { class: equity }
    tradedValue: { months: 3, from: same-date, over: sessions }
    selection:
      - { step: fact-screen, fact: excluded, mustBe: false }
      - { step: threshold, measure: adtv, atLeast: 5_000_000 }
      - { step: rank, by: market-cap }
      - { step: buffer, count: 15, top: 12, keepTo: 18 }
    weighting:
      - { step: equal }
    corporateActions: {}
    formula: { kind: shares, rounding: { price: 6, fx: 6 } }
`,
  ),
];
