import { file, PROPOSERS, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ["previewFile", PROPOSERS, file],
  ["importFile", PROPOSERS, file],
  ["previewList", PROPOSERS, "MVDA", file],
  ["enterList", PROPOSERS, "MVDA", file],
  ["readLists", READERS, "MVDA"],
  ["listImports", READERS],
  ["readImport", READERS, "IM-000001"],
];

/** Behind `previewFile`, and the command of whoever holds the database. */
export const INTERNAL = ["previewImport"];
