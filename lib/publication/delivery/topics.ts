/** What a subscriber or a webhook can ask to hear of. */
export const TOPICS = {
  reviews: "Reviews",
  events: "Corporate actions",
  methodology: "Methodology",
  corrections: "Corrections",
  incidents: "Incidents",
} as const;
export type Topic = keyof typeof TOPICS;

/** An empty list stands for all. */
export interface Interest {
  readonly tickers: readonly string[];
  readonly topics: readonly string[];
}

/** It names only the indices that are `readable`. */
export function describeInterest({ tickers, topics }: Interest, readable: readonly string[]): string {
  const shown = tickers.filter((ticker) => readable.includes(ticker));
  if (tickers.length > 0 && shown.length === 0) return "Nothing: none of the chosen indices may be read now";
  const what = topics.map((topic) => TOPICS[topic as Topic]).join(", ") || "Every notice";
  return `${what}, for ${shown.join(", ") || "all indices"}`;
}
