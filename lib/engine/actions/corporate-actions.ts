import { z } from "zod";
import * as field from "../fields";
import { withholdingRule } from "./withholding";

export const RETURN_TYPES = ["price", "net", "gross"] as const;
export type IndexReturn = (typeof RETURN_TYPES)[number];

export const corporateActionsRule = z.strictObject({ cites: field.cites, withholding: withholdingRule.prefault({}) });

export function describeCorporateActions(returnType?: IndexReturn): string {
  const reinvested = {
    price: "Special dividends are reinvested, after tax, in the stock that pays them, and ordinary ones are not.",
    net: "Dividends are reinvested, after tax, in the stock that pays them.",
    gross: "Dividends are reinvested in full in the stock that pays them.",
  };
  return [
    returnType && reinvested[returnType],
    "Splits, stock dividends, rights issues below the last close and buy-backs above it change the shares held before the open of the ex-date.",
    "A spun-off company joins until the next rebalance, or until its first price if that comes later. A takeover's stock part goes to the acquirer if that is a component, and a target with no price on that day is worth the deal's terms.",
  ]
    .filter(Boolean)
    .join(" ");
}
