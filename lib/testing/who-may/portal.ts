import { ANYONE, type Row } from "./who";

export const TABLE: Row[] = [
  ["readIndexFile", ANYONE, "MVDA5", "closing"],
  ["readAsset", ANYONE, "BTC"],
  ["search", ANYONE, "btc"],
];
