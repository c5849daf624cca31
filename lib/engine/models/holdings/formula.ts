import { z } from "zod";
import { Refusal } from "../../../core/errors";
import * as field from "../../fields";
import { Decimal } from "../../../core/numbers/decimal";
import { toDecimal, toFixedPoint, type Fixed } from "../../../core/numbers/fixed";
import { adjustedDivisor } from "./divisor";
import type { Book, Holding } from "./holdings";
import { placesOf, type Rounded } from "../../pricing/rounding";
import { marketValue, type Quotes } from "./valuation";

const rounding = {
  level: field.places.prefault("2"),
  price: field.places.prefault("18"),
  fx: field.places.prefault("18"),
};
/** The close at which a review's target weights hold exactly. */
const weightsHoldAt = z.enum(["dataDate", "rebalance"]);

export const formulaRule = z.discriminatedUnion("kind", [
  z.strictObject({
    cites: field.cites,
    kind: z.literal("laspeyres"),
    weightsHoldAt: weightsHoldAt.default("dataDate"),
    rounding: z
      .strictObject({ ...rounding, divisor: field.places.optional(), capFactor: field.places.optional() })
      .prefault({}),
  }),
  z.strictObject({
    cites: field.cites,
    kind: z.literal("shares"),
    weightsHoldAt: weightsHoldAt.default("rebalance"),
    rounding: z.strictObject(rounding).prefault({}),
  }),
  z.strictObject({ cites: field.cites, kind: z.literal("price"), rounding: z.strictObject(rounding).prefault({}) }),
]);
export type Formula = z.output<typeof formulaRule>;

/** What makes a level of prices. */
export type Position = Pick<Book, "holdings" | "divisor">;

/** A formula with no cap factors folds them into its shares, unrounded. */
export const factorPlaces = (formula: Formula): number | undefined =>
  formula.kind === "laspeyres" ? formula.rounding.capFactor : 60;

/** The position in `holdings` whose level is `value` over `divisor`. */
function atLevel(
  formula: Formula,
  holdings: readonly Holding[],
  quotes: Quotes,
  value: Fixed,
  divisor: string,
): Position {
  if (formula.kind === "price") return { holdings, divisor: "1" };
  const worth = marketValue(holdings, quotes);
  if (value.digits <= 0n || worth.digits <= 0n) {
    throw new Refusal("invalid-input", "The index's components are worth nothing, so no level can be carried over.");
  }
  if (formula.kind === "laspeyres") {
    return { holdings, divisor: adjustedDivisor(divisor, value, worth, formula.rounding.divisor) };
  }
  const scale = toDecimal(value).dividedBy(new Decimal(divisor).times(toDecimal(worth)));
  const shares = holdings.map(({ asset, quantity, capFactor }) => ({
    asset,
    quantity: scale.times(quantity).times(capFactor).toFixed(),
    capFactor: "1",
  }));
  return { holdings: shares, divisor: "1" };
}

export function startAt(level: Decimal, formula: Formula, holdings: readonly Holding[], quotes: Quotes): Position {
  return atLevel(formula, holdings, quotes, toFixedPoint(level), "1");
}

/** Moves to `holdings` and leaves the level where it is: by the divisor, or by scaling every share. */
export function moveTo(holdings: readonly Holding[], from: Position, formula: Formula, quotes: Quotes): Position {
  const moved = atLevel(formula, holdings, quotes, marketValue(from.holdings, quotes), from.divisor);
  // A line that awaits its first price has no share in the value that moves, and keeps its own claim on the level.
  const kept = moved.holdings.map((holding, at) => {
    if (!quotes(holding.asset).isAwaited) return holding;
    const claim = new Decimal(holdings[at]!.quantity).times(holdings[at]!.capFactor).dividedBy(from.divisor);
    return { ...holding, quantity: claim.times(moved.divisor).dividedBy(holding.capFactor).toFixed() };
  });
  return kept.some((holding, at) => holding !== moved.holdings[at]) ? { ...moved, holdings: kept } : moved;
}

const places = (what: Rounded, stated: number | undefined): string =>
  `${placesOf(what, stated)}${stated === undefined ? " (or more, where that would move them by over a millionth)" : ""}`;

export function describeFormula(formula: Formula): string {
  const { level, price, fx } = formula.rounding;
  const rounded = `Levels are rounded to ${level} places, prices to ${price} and exchange rates to ${fx}`;
  if (formula.kind === "price")
    return `The level is the asset's price: the divisor is 1, and supply plays no part. ${rounded}.`;
  const holds =
    formula.weightsHoldAt === "rebalance"
      ? "A review's weights hold exactly at the rebalance close."
      : "A review's weights hold at the close of its data date, and drift until the rebalance.";
  return formula.kind === "shares"
    ? `The level is the sum of shares × price × exchange rate, with no divisor. ${holds} ${rounded}; shares are not rounded.`
    : `The level is the sum of price × quantity × cap factor × exchange rate, over the divisor. ${holds} ${rounded}; divisors to ${places("divisor", formula.rounding.divisor)} and cap factors to ${places("capFactor", formula.rounding.capFactor)}.`;
}
