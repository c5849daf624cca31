import { z } from "zod";
import { formatNumber } from "../../core/numbers/format";
import * as field from "../fields";
import { figureOf } from "./fact-figures";
import { measureKind } from "./measure";

export const fact = measureKind({
  schema: z.strictObject({ fact: field.fact }),
  needs: (by) => ({ facts: [{ fact: by.fact, as: "number" }] }),
  value: (candidate, by, figures) => figureOf(candidate, by.fact, figures),
  name: (by) => by.fact,
  format: (value) => formatNumber(value.toSignificantDigits(15)),
});
