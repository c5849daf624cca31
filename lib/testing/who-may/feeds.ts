import { ANYONE, PROPOSERS, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ["readFeeds", READERS],
  ["addFeed", PROPOSERS, {}],
  ["changeFeed", PROPOSERS, {}],
  ["switchFeed", PROPOSERS, "none", "pause"],
  ["pullNow", PROPOSERS, "none"],
  ["pushTicks", PROPOSERS, "none", {}],
  ["readOperations", READERS],
  ["retryNow", PROPOSERS],
  ["readLiveLevels", ANYONE],
];

/** The workers' own. */
export const INTERNAL = ["queueDuePulls", "pullFeed", "tick", "remind"];
