import { z } from "zod";
import { formatMoney } from "../../core/numbers/format";
import * as field from "../fields";
import { unitsOf } from "./fact-figures";
import { measureKind } from "./measure";

/** Market cap on the number of units in a fact, or on the supply where a fact other than a free float is unknown. */
export const marketCapOn = measureKind({
  schema: z.strictObject({ marketCapOn: field.fact }),
  needs: (by) => ({ supply: true, facts: [{ fact: by.marketCapOn, as: "number" }] }),
  value: (candidate, by, figures) =>
    unitsOf(candidate, by.marketCapOn, figures)?.times(candidate.unitValue) ?? candidate.marketCap,
  name: (by) => `market cap on ${by.marketCapOn}`,
  format: formatMoney,
});
