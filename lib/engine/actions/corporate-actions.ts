import { z } from "zod";
import * as field from "../fields";
import { CORPORATE_ACTION_KINDS } from "../market/records";
import { isCash, isOffer, isOrdinaryDividend, isSpinOff, kindInWords } from "./terms";
import { isPriceWeighted, treatmentOf, type Treated, type Treatment } from "./treatment";
import { withholdingRule } from "./withholding";

export const RETURN_TYPES = ["price", "net", "gross"] as const;
export type IndexReturn = (typeof RETURN_TYPES)[number];

/** The kinds that can change what a stock is worth to the index. An ordinary dividend follows `reinvest`. */
const CHANGING_VALUE = CORPORATE_ACTION_KINDS.filter((event) =>
  [isCash, isOffer, isSpinOff].some((is) => is({ event }) && !isOrdinaryDividend({ event })),
);

// The defaults depend on the formula, and a parsed document is hashed, so `treatmentOf` fills them in.
export const corporateActionsRule = z.strictObject({
  cites: field.cites,
  adjust: z.enum(["shares", "divisor"]).optional(),
  keepWeight: z.array(z.enum(CHANGING_VALUE)).optional(),
  reinvest: z.enum(["payer", "open", "close"]).optional(),
  spinOff: z.enum(["keep", "drop", "price"]).optional(),
  withholding: withholdingRule.prefault({}),
});

/** The settings that the formula cannot carry out, each with what is expected in its place. */
export function conflictsInTreatment(rules: Treated, hasDivisor: boolean): { path: string[]; message: string }[] {
  const { adjust, keepWeight, reinvest, spinOff } = treatmentOf(rules);
  const [because, expected] = isPriceWeighted(rules)
    ? [
        "a price-weighted index holds one share of each constituent",
        {
          adjust: adjust !== "divisor" && "divisor",
          keepWeight: keepWeight.length > 0 && "none",
          reinvest: reinvest === "payer" && "open or close",
          spinOff: spinOff !== "price" && "price",
        },
      ]
    : [
        "this formula has no divisor",
        hasDivisor ? {} : { adjust: adjust !== "shares" && "shares", reinvest: reinvest !== "payer" && "payer" },
      ];
  return Object.entries(expected).flatMap(([key, value]) =>
    value ? { path: ["corporateActions", key], message: `expected ${value}, because ${because}` } : [],
  );
}

const REINVESTED_IN = {
  payer: "in the stock that pays them",
  open: "in the whole index before the open of the ex-date, through the divisor",
  close: "in the whole index at the close of the ex-date: that level counts the cash, and the divisor then adjusts",
};

const SPUN_OFF = {
  keep: "A spun-off company joins until the next rebalance, or until its first price if that comes later.",
  drop: "A spun-off company joins at a price of 0, and leaves after the first close at which it has a price.",
  price: "A spun-off company does not join: the value spun off is taken from its parent's price.",
};

function describeDividends(treatment: Treatment, returnType: IndexReturn): string {
  const tax = returnType === "gross" ? " in full" : ", after tax,";
  const isUsual = treatment.adjust === "shares" || treatment.keepWeight.includes("special_dividend");
  const special = isUsual
    ? `Special dividends are reinvested${tax} ${REINVESTED_IN.payer}`
    : `Special dividends are taken${returnType === "net" ? tax : " in full"} from the stock's price before the open`;
  if (returnType === "price") return `${special}, and ordinary ones are not${isUsual ? "" : " adjusted for"}.`;
  const reinvested = `reinvested${tax} ${REINVESTED_IN[treatment.reinvest]}.`;
  return isUsual && treatment.reinvest === "payer"
    ? `Dividends are ${reinvested}`
    : `Ordinary dividends are ${reinvested} ${special}.`;
}

export function describeCorporateActions(rules: Treated, returnType?: IndexReturn): string {
  const treatment = treatmentOf(rules);
  const actions = "Splits, stock dividends, rights issues below the last close and buy-backs above it";
  const absorbed =
    "The divisor absorbs the change of value, at the last close's exchange rates, and is rounded once a morning.";
  const kept = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(treatment.keepWeight.map(kindInWords));
  const [adjusted, taken] = isPriceWeighted(rules)
    ? [
        `${actions} change the stock's price before the open of the ex-date. ${absorbed}`,
        "A company that is taken over leaves",
      ]
    : [
        treatment.adjust === "shares"
          ? `${actions} change the shares held before the open of the ex-date.`
          : `${actions} change the shares held as they would a shareholder's, before the open of the ex-date, and so do changes in the shares outstanding. ${absorbed}${kept && ` Through a ${kept}, the stock keeps its weight instead.`}`,
        "A takeover's stock part goes to the acquirer if that is a constituent",
      ];
  return [
    returnType && describeDividends(treatment, returnType),
    adjusted,
    SPUN_OFF[treatment.spinOff],
    `${taken}, and a target with no price on that day is worth the deal's terms.`,
  ]
    .filter(Boolean)
    .join(" ");
}
