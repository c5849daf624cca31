import { ANYONE, type Row } from "./who";

export const TABLE: Row[] = [
  ["readableNotices", ANYONE],
  ["readableUpcoming", ANYONE, "MVDA", "2021-03-25"],
];
