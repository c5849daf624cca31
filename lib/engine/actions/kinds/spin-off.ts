import { formatNumber } from "../../../core/numbers/format";
import { NEW_LINE, type Action } from "../action";

/** Also a distribution of another company's stock. */
export const spinOff = {
  label: "Spin-off",
  synonyms: ["spinoff", "demerger"],
  category: "spin-off",
  cause: "spin-off",
  order: 50,
  terms: { ...NEW_LINE, amount: { label: "Value per parent share, if known", optional: true } },
  effect: ({ other, ratio }) => ({ line: { asset: other!, ratio: ratio! } }),
  sentence: ({ asset, ratio, other }) => `${asset} distributes ${formatNumber(ratio!)} ${other} for each share`,
} as const satisfies Action;
