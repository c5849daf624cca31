import { z } from "zod";
import { formatNumber } from "../../core/numbers/format";
import { measureKind } from "./measure";

export const price = measureKind({
  schema: z.literal("price"),
  needs: () => ({}),
  value: ({ unitValue }) => unitValue,
  name: () => "price",
  format: (value, currency) => `${currency} ${formatNumber(value.toSignificantDigits(15))}`,
});
