import { ROLES, type Role } from "../../platform/actor";
import { ANYONE, DECIDERS, file, HANDLERS, REGISTER_OWNERS, PROPOSAL, PROPOSERS, READERS, type Row } from "./who";

const steps = (who: Role[], ...names: string[]) =>
  names.map((name): Row => ["takeIncidentStep", who, "INC-0", name, {}]);

export const TABLE: Row[] = [
  ...[
    "readInbox",
    "readHeldIndices",
    "listCorporateActions",
    "readLog",
    "readTrends",
    "listCorrections",
    "listIncidents",
  ].map((name): Row => [name, READERS]),
  ...["readWaits", "listDuties", "dutiesOf", "formOptions", "readLedger", "ledgerFacets"].map((name): Row => [
    name,
    READERS,
  ]),
  ...["readReview", "readCorporateAction", "readOverride", "readRevocation", "readCorrection"].map((name): Row => [
    name,
    READERS,
    PROPOSAL,
  ]),
  ...["readProposal", "readReviewCycle", "previewReview", "readCounterfactual", "readIncident", "readDeliveries"].map(
    (name): Row => [name, READERS, "X"],
  ),
  ["readAssessment", READERS, { proposal: "X" }, "X"],
  ["findPastReview", READERS, "X", "X"],
  ["readEvidence", READERS, "X", "X"],
  ["prepareCounterfactuals", READERS],
  ["readCalendar", READERS, 2021],
  ["readRegister", READERS, "actions"],
  ["readEntry", READERS, "actions", "AC-0"],
  ["readLedgerEntry", READERS, 1],
  ["readPack", READERS, {}],

  ["decide", DECIDERS, {}],
  ["commentOn", DECIDERS, "X", ""],
  ["proposeCorporateAction", PROPOSERS, {}],
  ["amendCorporateAction", PROPOSERS, {}, {}],
  ["readHolders", PROPOSERS, "X", ""],
  ["readAmendable", PROPOSERS, "X"],
  ["importCorporateActions", PROPOSERS, file],
  ["readOverrideChoices", PROPOSERS],
  ["proposeOverride", PROPOSERS, {}],
  ["attachEvidence", PROPOSERS, "X", file],
  ["proposeRevocation", PROPOSERS, "X", ""],
  ["answerOversight", PROPOSERS, "X", {}],
  ["readUndoing", READERS, "X"],
  ["readRatification", READERS, PROPOSAL],
  ["resolveCorrection", PROPOSERS, "X", {}],
  ["raiseClass", DECIDERS, "X", {}],
  ["overseeOverride", ["oversight"], "X", {}],

  ["reportIncident", DECIDERS, {}],
  ...steps(DECIDERS, "comment"),
  ...steps(
    HANDLERS,
    "reassess",
    "inform-agent",
    "no-agent",
    "investigate",
    "tell-clients",
    "recalculate",
    "link-correction",
    "close",
    "dismiss",
  ),
  ...steps(["supervisor", "compliance"], "suspend", "resume"),
  ...steps(["compliance"], "review-legally", "tell-regulator"),
  ["retryRefusedMail", HANDLERS, "X"],
  ["readOwnMail", ROLES],

  ...["actions", "methodology-reviews", "complaints", "providers", "licences"].map((register): Row => [
    "addEntry",
    REGISTER_OWNERS,
    register,
    {},
  ]),
  ["addEntry", DECIDERS, "conflicts", {}],
  ["takeStep", DECIDERS, {}],
  ["complain", ANYONE, {}, ""],

  ["moveClock", [...DECIDERS, "client", "administrator"], {}],
];

/** Run by a server or a worker, or by another use case, and never for a request. */
export const INTERNAL = [
  "setUp",
  "runCloseBatch",
  "catchUp",
  "keepDelivering",
  "deliverDue",
  "walkClock",
  "reading",
  "discretionSection",
  "correctionSection",
];
