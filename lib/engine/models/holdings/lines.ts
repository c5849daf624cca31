import type { Market } from "../../market/market";
import { marketFor } from "../../overrides/overridden-market";
import { covers, describeAct, ofKind } from "../../overrides/override";
import { priceTermsOn, type IndexDefinition } from "../../rules";
import type { Close } from "./close-day";
import { linesOf, quotesOn, type Line } from "./valuation";

/** Opens a close into its terms, at its closing prices. Largest first. */
export function linesAt(
  index: IndexDefinition,
  { day, holdings, exitPrices }: Pick<Close, "day" | "holdings" | "exitPrices">,
  market: Market,
): Line[] {
  const seen = marketFor(index, market);
  return linesOf(holdings, quotesOn(seen, day, priceTermsOn(index, day), exitPrices)).map((line) => {
    const excluding = ofKind(seen.overrides, "source").filter(
      (one) => line.pricing && (one.asset ?? line.asset) === line.asset && covers(one, day),
    );
    const override = seen.priceOverride(line.asset, day) ?? excluding.at(-1);
    return override ? { ...line, override: { id: override.id, text: describeAct(override) } } : line;
  });
}
