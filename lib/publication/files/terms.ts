/** The files of each close. */
export const FILES = {
  levels: { title: "Levels", summary: "Every level up to that close, with its divisor before and after the close." },
  closing: {
    title: "Closing constituents",
    summary: "Each price, exchange rate, quantity and cap factor. It is all that you need to recompute the level.",
  },
  "next-open": {
    title: "Next-open constituents",
    summary: "What is held at the next open, adjusted for any rebalance, deletion and corporate action.",
  },
  "pro-forma": {
    title: "Pro-forma constituents",
    summary: "An announced review at that close’s prices, each day from its announcement to its rebalance.",
  },
  events: {
    title: "Upcoming corporate actions",
    summary: "The year’s reviews, and the corporate actions of its assets that were known.",
  },
} as const;

export type FileKind = keyof typeof FILES;
export const FILE_KINDS = Object.keys(FILES) as [FileKind, ...FileKind[]];
