import { file, PROPOSERS, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ["previewFile", PROPOSERS, file],
  ["importFile", PROPOSERS, file],
  ["listImports", READERS],
  ["readImport", READERS, "IM-000001"],
];
