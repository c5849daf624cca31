import { z } from "zod";
import { formatMoney } from "../../core/numbers/format";
import { measureKind } from "./measure";

export const adtv = measureKind({
  schema: z.literal("adtv"),
  // Its window is the version's `tradedValue`, which every review needs.
  needs: () => ({}),
  value: (candidate) => candidate.adtv,
  name: () => "average daily traded value",
  format: formatMoney,
});
