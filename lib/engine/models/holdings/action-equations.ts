import { DAYS_A_YEAR } from "../../actions/accrual";
import type { IndexReturn } from "../../actions/corporate-actions";
import { isPriceWeighted, movesDivisor, treatmentOf } from "../../actions/treatment";
import { equations, type Equations, type Term } from "../guide-text";
import type { HoldingsRules } from "./rules";

const LAST_CLOSE: Term = ["p", "The last close before the ex-date."];
const DIVIDEND: Term = ["d", "The dividend on one share."];
const TAX: Term = ["r", "The rate of tax withheld."];
const OFFER: Term[] = [
  ["T", "The shares offered, or bought back, for each one held."],
  ["s", "The price of the offer."],
];

/** The arithmetic of what happens between reviews. */
export function actionEquations(rules: HoldingsRules, returnType: IndexReturn): Equations[] {
  const treatment = treatmentOf(rules);
  const { adjust, keepWeight, reinvest } = treatment;
  const held = rules.formula.kind === "shares" ? "x" : "q";
  const [left, before] = [`${held}_{after}`, `${held}_{before}`];
  const paid = (isTaxed: boolean): string => (isTaxed ? "d × (1 − r)" : "d");
  const [isNet, reinvests] = [returnType === "net", returnType !== "price"];
  const offers = [
    { left, right: `${before} × p × (1 + T)`, over: "p + T × s" },
    { left, right: `${before} × p × (1 − T)`, over: "p − T × s" },
  ];
  const keepsOffers = adjust === "shares" || keepWeight.length > 0;
  const all = [
    rules.corporateActions &&
      (keepsOffers || (reinvests && reinvest === "payer")) &&
      equations(
        `The holding after a ${movesDivisor(treatment) ? "dividend that is reinvested in its payer" : "reinvested dividend"}${keepsOffers ? `, after a rights issue, and after a buy-back${adjust === "shares" ? "" : ", where the weight is kept"}` : ""}`,
        [{ left, right: `${before} × p`, over: `p − ${paid(returnType !== "gross")}` }, ...(keepsOffers ? offers : [])],
        LAST_CLOSE,
        DIVIDEND,
        ...(returnType === "gross" ? [] : [TAX]),
        ...(keepsOffers ? OFFER : []),
      ),
    adjust === "divisor" &&
      equations(
        "The price after a split, after a special dividend, after a rights issue, and after a buy-back",
        [
          { left: "p_{after}", right: "p", over: "R" },
          { left: "p_{after}", right: `p − ${paid(isNet)}` },
          { left: "p_{after}", right: "p + T × s", over: "1 + T" },
          { left: "p_{after}", right: "p − T × s", over: "1 − T" },
        ],
        LAST_CLOSE,
        [
          "R",
          `The shares after a split for each one before. ${isPriceWeighted(rules) ? "The index still holds one share." : "The quantity is multiplied by R, 1 + T or 1 − T."}`,
        ],
        DIVIDEND,
        ...(isNet ? [TAX] : []),
        ...OFFER,
      ),
    (adjust === "divisor" || (reinvests && reinvest === "open")) &&
      equations(
        "The divisor at the open",
        [{ left: "D_{open}", right: "D × M_{open}", over: "M" }],
        ["D, M", "The divisor and the market value after the last close."],
        ["M_{open}", "The market value at the adjusted quantities and prices, and at that close's exchange rates."],
      ),
    reinvests &&
      reinvest === "close" &&
      equations(
        "The level on an ex-date, and the divisor after its close",
        [
          { left: "C_{t}", right: `Σ_{i} u_{i} × ${paid(isNet)} × fx_{i,t}` },
          { left: "L_{t}", right: "M_{t} + C_{t}", over: "D_{t}" },
          { left: "D_{after}", right: "D_{t} × M_{t}", over: "M_{t} + C_{t}" },
        ],
        ["C_{t}", "The cash of the day's ordinary dividends."],
        ["M_{t}, fx_{i,t}", "The market value and the exchange rates at the close, as in the level."],
        [
          "u_{i}",
          isPriceWeighted(rules)
            ? "1, over the shares that one share of constituent i became that morning."
            : "The quantity × cap factor of constituent i before that morning's corporate actions.",
        ],
        DIVIDEND,
        ...(isNet ? [TAX] : []),
      ),
    reinvests &&
      rules.accrual &&
      equations(
        "The holding after staking",
        [{ left, right: `${before} × (1 + y × n / ${DAYS_A_YEAR})` }],
        ["y", "The yearly rate, as known at the last close."],
        ["n", "The calendar days since that close."],
      ),
  ];
  return all.flatMap((one) => one || []);
}
