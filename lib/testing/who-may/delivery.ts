import { ROLES } from "../../platform/actor";
import { ANYONE, HANDLERS, READERS, type Row } from "./who";

export const TABLE: Row[] = [
  ["listProposals", READERS],
  ["proposalOfKind", READERS, "event", "X"],
  ["readClientCalendar", ANYONE, { index: "X" }],
  ["readOutbox", [...READERS, "administrator"]],
  ["retryWaitingMail", HANDLERS],
  ["subscribe", ANYONE, {}, ""],
  ...["readSubscription", "confirmSubscription", "leaveSubscription"].map((name): Row => [name, ANYONE, "X"]),
  ["readOwnSubscription", ROLES],
  ["listOwnWebhooks", ROLES],
  ["addWebhook", ROLES, {}],
  ...["removeWebhook", "testWebhook", "retryWebhook"].map((name): Row => [name, ROLES, "X"]),
];

export const INTERNAL = ["settleInterest", "dispatchNotices", "deliverWebhooks", "clearForSending"];
