import { formatNumber } from "../../core/numbers/format";
import type { Edition } from "../difference";
import { present, type Block, type Equation, type Term } from "./paper";

const formula = (caption: string, equations: Equation[], ...symbols: Term[]): Block => ({
  kind: "formula",
  caption,
  equations,
  symbols,
});

const WEIGHT: Term = ["w_{i}", "The weight that the review gives constituent i."];

function levelFormulas({ index, version: { formula: rule } }: Edition): Block[] {
  const level: Term = ["L_{t}", "The level on day t."];
  const rate: Term = ["fx_{i,t}", `The value in ${index.currency} of one unit of that price's currency.`];
  const price: Term = ["p_{i,t}", "The closing price of constituent i on day t."];
  const base: Term = ["B", `The base value, ${formatNumber(index.base.value)}.`];
  if (rule.kind === "price") {
    return [formula("The level", [{ left: "L_{t}", right: "p_{i,t} × fx_{i,t}" }], level, price, rate)];
  }
  const day = rule.weightsHoldAt === "rebalance" ? "the rebalance close" : "the close of the data date";
  if (rule.kind === "shares") {
    return [
      formula("The level", [{ left: "L_{t}", right: "Σ_{i} x_{i,t} × p_{i,t} × fx_{i,t}" }], level, price, rate, [
        "x_{i,t}",
        "The shares of it that the index holds.",
      ]),
      formula(
        "The shares after a rebalance",
        [{ left: "x_{i}", right: "k × w_{i}", over: "p_{i} × fx_{i}" }],
        WEIGHT,
        ["p_{i}, fx_{i}", `Its price and exchange rate at ${day}.`],
        ["k", "The one factor that leaves the level unchanged, or on the base date makes it the base value."],
      ),
    ];
  }
  return [
    formula(
      "The level",
      [
        { left: "M_{t}", right: "Σ_{i} p_{i,t} × q_{i} × cf_{i} × fx_{i,t}" },
        { left: "L_{t}", right: "M_{t}", over: "D_{t}" },
      ],
      level,
      ["M_{t}", "The market value of the index."],
      price,
      rate,
      ["q_{i}", "Its quantity: its supply on the review's data date, as corporate actions since have left it."],
      ["cf_{i}", "Its cap factor."],
      ["D_{t}", "The divisor."],
    ),
    formula("The cap factors", [{ left: "cf_{i}", right: "w_{i} / m_{i}", over: "max_{j} (w_{j} / m_{j})" }], WEIGHT, [
      "m_{i}",
      `Its quantity × price × exchange rate at ${day}.`,
    ]),
    formula(
      "The divisor",
      [
        { left: "D_{0}", right: "M_{0}", over: "B" },
        { left: "D_{after}", right: "D_{before} × M_{after}", over: "M_{before}" },
      ],
      ["D_{0}, M_{0}", "The divisor and the market value at the base close."],
      base,
      ["before, after", "Either side of a rebalance or a deletion, both at that day's closing prices."],
    ),
  ];
}

function corporateActionFormulas({ index, version }: Edition): Block {
  const held = version.formula.kind === "shares" ? "x" : "q";
  const [left, before] = [`${held}_{after}`, `${held}_{before}`];
  return formula(
    "The holding after a reinvested dividend, after a rights issue, and after a buy-back",
    [
      { left, right: `${before} × p`, over: index.returnType === "gross" ? "p − d" : "p − d × (1 − r)" },
      { left, right: `${before} × p × (1 + T)`, over: "p + T × s" },
      { left, right: `${before} × p × (1 − T)`, over: "p − T × s" },
    ],
    ["p", "The last close before the ex-date."],
    ["d", "The dividend on one share."],
    ...present<Term>(index.returnType !== "gross" && ["r", "The rate of tax withheld."]),
    ["T", "The shares offered, or bought back, for each one held."],
    ["s", "The price of the offer."],
  );
}

function priceFormula({ version }: Edition): Block | undefined {
  switch (version.close.pricing.method) {
    case "daily":
      return undefined;
    case "aggregate":
      return formula(
        "The closing price",
        [{ left: "p", right: "Σ_{e} p_{e} × v_{e} × a_{e}", over: "Σ_{e} v_{e} × a_{e}" }],
        ["p_{e}", "The price of the last trade on exchange e."],
        ["v_{e}", "The size that it traded in the hours that count."],
        ["a_{e}", "The factor for the age of that trade: 1 while it is fresh."],
      );
    case "vwap":
      return formula(
        "The closing price",
        [{ left: "p", right: "Σ_{k} p_{k} × v_{k}", over: "Σ_{k} v_{k}" }],
        ["p_{k}, v_{k}", "The price and the size of trade k in the window."],
      );
    case "otc":
      return formula(
        "The closing price",
        [{ left: "p", right: "Σ_{e} (bid_{e} + ask_{e})", over: "2 × n" }],
        ["bid_{e}, ask_{e}", "The latest quote on platform e."],
        ["n", "The number of platforms that count."],
      );
  }
}

/** The arithmetic that a version's rules come to. */
export function formulasOf(edition: Edition): Block[] {
  return present(
    ...levelFormulas(edition),
    priceFormula(edition),
    edition.version.corporateActions && corporateActionFormulas(edition),
  );
}
