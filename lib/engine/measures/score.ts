import { z } from "zod";
import { formatNumber } from "../../core/numbers/format";
import { measureKind } from "./measure";

export const score = measureKind({
  schema: z.literal("score"),
  needs: () => ({}),
  value: ({ asset }, _, { scores }) => scores.get(asset)?.total,
  name: () => "score",
  format: (value) => formatNumber(value.toDecimalPlaces(4)),
});
