import { ANYONE, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ["listProposals", READERS],
  ["proposalOfKind", READERS, "event", "X"],
  ["readClientCalendar", ANYONE],
];
