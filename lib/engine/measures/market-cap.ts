import { z } from "zod";
import { formatMoney } from "../../core/numbers/format";
import { measureKind } from "./measure";

export const marketCap = measureKind({
  schema: z.literal("market-cap"),
  needs: () => ({ supply: true }),
  value: (candidate) => candidate.marketCap,
  name: () => "market cap",
  format: formatMoney,
});
