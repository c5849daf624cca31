import { NEW_LINE, type Action } from "../action";

export const airdrop = {
  label: "Airdrop",
  category: "none",
  terms: { ratio: { ...NEW_LINE.ratio, optional: true }, other: { ...NEW_LINE.other, optional: true } },
} as const satisfies Action;
