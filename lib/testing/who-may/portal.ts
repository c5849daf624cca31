import { ANYONE, type Row } from "./who";

export const TABLE: Row[] = [
  ["readIndexFile", ANYONE, "MVDA5", "closing"],
  ["readFactsheet", ANYONE, "MVDA5"],
  ["readAsset", ANYONE, "BTC"],
  ["search", ANYONE, "btc"],
];
