import { sum } from "../../../core/numbers/decimal";
import { isPriceWeighted } from "../../actions/treatment";
import { conflictsIn } from "../../rule-checks";
import { holdingsNeedsOf } from "../../rule-needs";
import type { Model } from "../model";
import type { Close } from "./close";
import { cashByAsset } from "./dividends";
import { formulaKindOf } from "./formula";
import { describeHoldings, equationsOfHoldings } from "./guide";
import { holdingsSchema } from "./rules";
import { holdingsRunner } from "./runner";
import type { HoldingsState } from "./state";

/** An index that holds assets: reviews choose them, corporate actions change them, and its level is their value. */
export const holdings: Model<typeof holdingsSchema, HoldingsState, Close> = {
  schema: holdingsSchema,
  conflicts: conflictsIn,
  needs: holdingsNeedsOf,
  start: (day) => ({ day, membership: [] }),
  runner: holdingsRunner,
  describe: describeHoldings,
  equations: equationsOfHoldings,

  explain({ formula }, { divisor, dividends }, currency, lines) {
    const { hasDivisor, hasCapFactors } = formulaKindOf(formula);
    const value = sum(lines.map((line) => line.value)).toFixed();
    const note = `The sum of price ${isPriceWeighted({ formula }) ? "" : "× index shares "}${hasCapFactors ? "× cap factor " : ""}× exchange rate`;
    if (!hasDivisor) return [{ label: "Value", value, places: 6, note }];
    return [
      { label: `Market value, ${currency}`, value, places: 2, note },
      ...(dividends
        ? [
            {
              label: "+ Dividends",
              value: sum(cashByAsset(dividends, lines).values()).toFixed(),
              places: 2,
              note: "Cash that is reinvested after this close",
            },
          ]
        : []),
      { label: "÷ Divisor", value: divisor, note: "Its history is under Changes" },
    ];
  },
};
