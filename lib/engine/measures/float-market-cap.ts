import { z } from "zod";
import type { Decimal } from "../../core/numbers/decimal";
import { formatMoney } from "../../core/numbers/format";
import { factOf, FREE_FLOAT, freeFloatOf } from "../facts";
import { unknownFact } from "./fact-figures";
import { measureKind, type Figures } from "./measure";

/** A free float is never guessed: the whole supply in its place would overweight the asset. */
export function freeFloatAt(asset: string, figures: Figures): Decimal {
  const part = freeFloatOf(factOf(figures, asset, FREE_FLOAT, figures.dates.dataDate));
  if (!part) throw unknownFact(asset, FREE_FLOAT, figures, "the review needs its free float");
  return part;
}

export const floatMarketCap = measureKind({
  schema: z.literal("float-market-cap"),
  needs: () => ({ supply: true, facts: [{ fact: FREE_FLOAT, as: "fraction" }] }),
  value: ({ asset, marketCap }, _, figures) => marketCap.times(freeFloatAt(asset, figures)),
  name: () => "free-float market cap",
  format: formatMoney,
  describe: () =>
    `Free-float market cap is price × shares outstanding × the fact ${FREE_FLOAT}, in the index's currency.`,
});
