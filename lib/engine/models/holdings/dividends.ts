import { groupBy } from "../../../core/collections";
import type { DecimalText } from "../../../core/numbers/decimal";
import { add, parseFixed, subtract, toDecimal, type Fixed } from "../../../core/numbers/fixed";
import type { Day } from "../../../core/time/day";
import { ACTIONS } from "../../actions/kinds";
import { treatmentOf } from "../../actions/treatment";
import { versionOn, type IndexDefinition } from "../../rules";
import { adjustedDivisor } from "./divisor";
import { divisorPlaces, type Formula } from "./formula";
import type { Change, Dividend, Position } from "./holdings";
import type { DueDividend } from "./morning";
import { cashIn, marketValue, type Line, type Quotes } from "./valuation";

const CASH_CAUSES: readonly string[] = Object.values(ACTIONS).flatMap((one) =>
  one.category === "cash" ? one.cause : [],
);

/** A change after the close that leaves the holdings as they were. */
export const isReinvestment = ({ timing, cause }: Pick<Change, "timing" | "cause">): boolean =>
  timing === "close" && CASH_CAUSES.includes(cause);

/** Whether an index's levels can count cash on a day. */
export const countsCash = (index: IndexDefinition, day: Day): boolean =>
  (index.returnType ?? "price") !== "price" && treatmentOf(versionOn(index, day)).reinvest === "close";

/** Each payer's cash in a level, in the index's currency, at the exchange rates of that close's `lines`. */
export function cashByAsset(
  dividends: readonly Dividend[] = [],
  lines: readonly Pick<Line, "asset" | "fx">[],
): Map<string, DecimalText> {
  if (dividends.length === 0) return new Map();
  const paid = groupBy(dividends, ({ asset }) => asset);
  return new Map(
    lines
      .filter(({ asset }) => paid.has(asset))
      .map(({ asset, fx }) => [asset, toDecimal(cashIn(paid.get(asset)!, () => ({ fx: parseFixed(fx) }))).toFixed()]),
  );
}

/** Takes the cash that a close has counted into the whole index. Each divisor comes from the close's, so that it is rounded only once. */
export function reinvestAtClose(
  dividends: readonly DueDividend[],
  { holdings, divisor: first }: Position,
  formula: Formula,
  quotes: Quotes,
  day: Day,
  /** What the holdings are worth, if that is known already. */
  known?: Fixed,
): Change[] {
  const worth = dividends.length > 0 && (known ?? marketValue(holdings, quotes));
  if (!worth || worth.digits === 0n) return [];
  const whole = add(worth, cashIn(dividends, quotes));
  let [value, divisor] = [whole, first];
  return dividends.map((dividend) => {
    const [valueBefore, divisorBefore, { cause, text }] = [toDecimal(value).toFixed(), divisor, dividend];
    value = subtract(value, cashIn([dividend], quotes));
    divisor = adjustedDivisor(first, whole, value, divisorPlaces(formula));
    return {
      day,
      timing: "close",
      cause,
      text,
      holdings,
      divisorBefore,
      divisor,
      valueBefore,
      valueAfter: toDecimal(value).toFixed(),
    };
  });
}
