import type { Day } from "../../core/time/day";
import type { Role } from "../../platform/actor";
import type { Visibility } from "../../publication/visibility";

/** The kinds of proposal that make, change or end an index. */
export const LIFECYCLE_KINDS = ["launch", "change", "cessation"] as const;
export type LifecycleKind = (typeof LIFECYCLE_KINDS)[number];

export const isLifecycleKind = (kind: string): kind is LifecycleKind => LIFECYCLE_KINDS.some((one) => one === kind);

interface Common {
  readonly ticker: string;
  /** Clients read it. */
  readonly reason: string;
  /** Without it, the first day that is lawful when the last approval is given. */
  readonly requested?: Day;
}

export interface Noticed extends Common {
  /** From the notice to the date: the policy's, or fewer by exception. An editorial change has 1. */
  readonly noticeDays: number;
  /** Why the period is shorter than the policy's. */
  readonly shorterBecause?: string;
  /** How long clients may comment. An editorial change has no consultation. */
  readonly commentDays?: number;
}

export type Periods = Pick<ChangeContent | CessationContent, "kind" | "noticeDays" | "commentDays">;

export interface ChangeContent extends Noticed {
  readonly kind: "change";
  /** The version that it was drafted on. */
  readonly base: string;
  readonly version: string;
  /** A document with the new header, and the new version alone. */
  readonly source: string;
  /** It changes more than wording, and so has a back-test. */
  readonly changesRules: boolean;
  readonly declared?: { readonly role: Role; readonly reason: string };
}

export interface CessationContent extends Noticed {
  readonly kind: "cessation";
  readonly commentDays: number;
  readonly successor?: string;
}

export interface LaunchContent extends Common {
  readonly kind: "launch";
  readonly source: string;
  readonly visibility: Visibility;
}

export type LifecycleContent = ChangeContent | CessationContent | LaunchContent;

export const isMaterial = ({ changesRules, declared }: Pick<ChangeContent, "changesRules" | "declared">): boolean =>
  changesRules || declared !== undefined;

/** The fewest days from the notice to the date. A change's consultation runs within them, and is never cut short. */
export const leadDays = ({ kind, noticeDays, commentDays = 0 }: Periods): number =>
  kind === "change" ? Math.max(noticeDays, commentDays + 1) : noticeDays;
