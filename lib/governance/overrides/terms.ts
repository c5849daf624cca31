import type { Act, OverrideKind } from "../../engine/overrides/override";

export const CATEGORIES = {
  "wrong-data": "Wrong data",
  "missing-data": "Missing data",
  "sources-differ": "Sources differ",
  "not-covered": "Not covered by the rules",
  "trading-stop": "Trading stop",
  regulation: "Regulation",
  hack: "Hack",
  fraud: "Fraud",
  custody: "Custody",
} as const;
export type Category = keyof typeof CATEGORIES;
export const EXTRAORDINARY: readonly Category[] = ["trading-stop", "regulation", "hack", "fraud", "custody"];

/** From the lowest. */
export const CLASSES = ["routine", "significant", "material"] as const;
export type OverrideClass = (typeof CLASSES)[number];
export const highest = (...classes: OverrideClass[]): OverrideClass =>
  CLASSES.findLast((one) => classes.includes(one)) ?? "routine";
export const isAbove = (one: OverrideClass, other: OverrideClass): boolean =>
  CLASSES.indexOf(one) > CLASSES.indexOf(other);

/** What a person can choose to override. */
export const SUBJECTS = {
  price: "A price",
  supply: "Shares outstanding or supply",
  volume: "A traded value",
  rate: "An exchange rate",
  fact: "Reference data",
  event: "A corporate action's terms",
  source: "A source, exchange or platform",
  "force-in": "Force an asset in",
  "force-out": "Force an asset out",
  weight: "A weight",
  delete: "An extraordinary deletion",
  move: "A review's dates",
  skip: "Skip a review",
} as const;
export type Subject = keyof typeof SUBJECTS;

export function kindOf(subject: Subject): OverrideKind {
  if (subject === "price" || subject === "supply" || subject === "volume" || subject === "rate") return "input";
  return subject === "force-in" || subject === "force-out" ? "force" : subject;
}

export function subjectOfAct(act: Act): Subject {
  if (act.kind === "input") return act.field;
  return act.kind === "force" ? (act.selected ? "force-in" : "force-out") : act.kind;
}

export const VERDICTS = { reviewed: "Reviewed", questioned: "Questioned", objected: "Objected to" } as const;
export type Verdict = keyof typeof VERDICTS;

export const MAX_EVIDENCE_BYTES = 5_000_000;
export const evidenceTooLarge = (name: string): string =>
  `${name} is larger than 5 MB, the limit for a piece of evidence.`;

export const keysOf = <Key extends string>(record: Readonly<Record<Key, unknown>>): Key[] =>
  Object.keys(record) as Key[];

export const LOG_STATUSES = {
  pending: "Pending",
  "in-force": "In force",
  ended: "Applied",
  revoked: "Revoked",
  withdrawn: "Withdrawn",
  lapsed: "Never approved",
} as const;
export type LogStatus = keyof typeof LOG_STATUSES;
