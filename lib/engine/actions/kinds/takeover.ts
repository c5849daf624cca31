import type { Action } from "../action";

export const takeover = {
  label: "Takeover",
  category: "takeover",
  cause: "takeover",
  terms: {
    ratio: { label: "Acquirer's units for each unit held", optional: true },
    amount: { label: "Cash per share", optional: true },
    other: { label: "Acquirer", optional: true },
  },
  sentence: ({ asset }) => `${asset} is taken over`,
} as const satisfies Action;
