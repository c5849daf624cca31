import { ANYONE, type Row } from "./who";

export const TABLE: Row[] = [
  ["listCheckpoints", ANYONE, { limit: 1 }],
  ["readCheckpoint", ANYONE, undefined, 1],
  ["listSigningKeys", ANYONE],
  ["proveConsistency", ANYONE, 1, 2],
  ["closeEvidenceFor", ANYONE, { ticker: "NONE" }],
  ["reviewEvidenceFor", ANYONE, { ticker: "NONE" }],
];

/** Commands of whoever holds the database. */
export const INTERNAL = ["startSigning", "rotateKey", "replayAfterUpgrade"];
