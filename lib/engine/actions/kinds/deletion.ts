import { EXIT, type Action } from "../action";

export const deletion = {
  ...EXIT,
  label: "Deletion",
  sentence: ({ asset }) => `${asset} is deleted`,
} as const satisfies Action;
