import { EXIT, type Action } from "../action";

export const delisting = {
  ...EXIT,
  label: "Delisting",
  sentence: ({ asset }) => `${asset} is delisted`,
} as const satisfies Action;
