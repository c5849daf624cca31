import { ANYONE, PROPOSAL, PROPOSERS, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ["listExceptions", READERS],
  ["readException", READERS, "X"],
  ["acceptExceptions", PROPOSERS, {}],
  ["listAssets", READERS],
  ["readAssetProfile", READERS, "X"],
  ["readAssetHistory", READERS, "X"],
  ["proposeFact", PROPOSERS, {}],
  ["readFact", READERS, PROPOSAL],
  ["readSources", READERS],
  ["proposePriority", PROPOSERS, {}],
  ["readPriority", READERS, {}],
  ["listSourceOrders", ANYONE],
];

/** The sandbox's clock calls it, as the sample accounts. */
export const INTERNAL = ["acceptAsSampleAccount"];
