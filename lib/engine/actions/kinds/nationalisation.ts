import { EXIT, type Action } from "../action";

export const nationalisation = {
  ...EXIT,
  label: "Nationalisation",
  sentence: ({ asset }) => `${asset} is nationalised`,
} as const satisfies Action;
