import type { DecimalText } from "../../core/numbers/decimal";
import { annualisedVolatility, drawdowns } from "../../engine/statistics";
import type { Level } from "../levels";

export const VOLATILITY_CLOSES = 30;

export interface Risk extends Level {
  /** Below the period's highest close so far. */
  readonly drawdown: DecimalText;
  /** Annualised, over the last 30 returns. Absent until the history has that many. */
  readonly volatility?: DecimalText;
}

/** Each close of a period within a history. Volatility looks back past the period's start. */
export function riskOver(history: readonly Level[], levels: readonly Level[]): Risk[] {
  const start = history.indexOf(levels[0]!);
  const falls = drawdowns(levels);
  return levels.map((one, at) => {
    const from = start + at - VOLATILITY_CLOSES;
    const volatility = from < 0 ? undefined : annualisedVolatility(history.slice(from, start + at + 1));
    return { ...one, drawdown: falls[at]!.toFixed(8), volatility };
  });
}
