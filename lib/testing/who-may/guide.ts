import { ANYONE, REGISTER_OWNERS, type Row } from "./who";

export const TABLE: Row[] = [
  ...["readHistory", "readGuide", "readStatement"].map((name): Row => [name, ANYONE, "X"]),
  ["addEntry", REGISTER_OWNERS, "statement-reviews", {}],
];

/** Behind `readGuide` and `readStatement`, which ask who may read the index. */
export const INTERNAL = ["readDeclarations"];
