import { EXIT, type Action } from "../action";

export const insolvency = {
  ...EXIT,
  label: "Insolvency",
  sentence: ({ asset }) => `${asset} is insolvent`,
} as const satisfies Action;
