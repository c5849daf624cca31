import { formatNumber } from "../../../core/numbers/format";
import { NEW_LINE, type Action } from "../action";

export const fork = {
  label: "Fork",
  category: "fork",
  cause: "fork",
  order: 60,
  terms: NEW_LINE,
  effect: ({ other, ratio }) => ({ line: { asset: other!, ratio: ratio! } }),
  sentence: ({ asset, ratio, other }) =>
    `${asset} forks: the index receives ${formatNumber(ratio!)} ${other} for each unit`,
} as const satisfies Action;
