import { ANYONE, DECIDERS, file, PROPOSERS, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ...["proposeChange", "proposeLaunch", "proposeCessation", "previewDraft"].map((name): Row => [name, PROPOSERS, {}]),
  ["startDrafting", PROPOSERS],
  ["readFreshDraft", PROPOSERS, "X"],
  ["readAmendment", PROPOSERS, "X"],
  ["readStartingFile", PROPOSERS, file],
  ["declareMaterial", DECIDERS, "X", ""],
  ["backTestAgain", DECIDERS, "X"],
  ["respondToComment", DECIDERS, "X", {}],
  ["extendConsultation", ["oversight"], "X", {}],
  ["readLifecycleProposal", READERS, "X"],
  ["listLifecycleProposals", READERS],
  ["listUnanswered", READERS],
  ["listConsultations", ANYONE],
  ["readConsultation", ANYONE, "X"],
  ["commentOnConsultation", ANYONE, "X", {}, ""],
];

export const INTERNAL = ["workOutBackTest"];
