import type { IndexState } from "../../engine/calculate";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import type { Knowledge } from "../../market/store/knowledge";
import type { ApproverRole } from "../../methodology/policy";
import type { Actor } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import type { GovernedIndex } from "../../calculation/indices";
import type { NoticeBody } from "../../publication/notices";
import type { LifecycleKind } from "../methodology/terms";

export type ProposalKindName =
  "review" | "event" | "override" | "revocation" | "ratification" | "correction" | "fact" | "priority" | LifecycleKind;
export type ProposalStatus =
  "draft" | "submitted" | "returned" | "approved" | "effective" | "expired" | "withdrawn" | "skipped";

export const UNDECIDED: readonly ProposalStatus[] = ["draft", "submitted", "returned"];
export const OPEN: readonly ProposalStatus[] = [...UNDECIDED, "approved"];

export interface Signature {
  readonly by: Actor;
  readonly at: Instant;
}

/** What a kind of proposal works out. Everything else about deciding is common to all kinds. */
export interface Terms {
  readonly title: string;
  readonly tickers: readonly string[];
  /** The assets that it is about, which a conflict of interest may name. */
  readonly assets: readonly string[];
  /** Proposals of one review cycle are shown, and can be decided, together. */
  readonly sitting?: string;
  /** One approval from each, in turn. With none, submitting it decides it. */
  readonly approvers: readonly ApproverRole[];
  readonly escalateTo: readonly ApproverRole[];
  /** Proposals that must be approved first. */
  readonly dependsOn: readonly string[];
  /** Unapproved then, it escalates. */
  readonly deadline: Instant;
  /** When it would take effect. From then on it can no longer be approved, unless its kind holds closes. */
  readonly expiresAt: Instant;
  /** What a submission or an approval signs. */
  readonly hash: string;
  /** What lists show as still to be put right, for a kind whose faults are too slow to find at every view. */
  readonly faults?: readonly string[];
}

export interface Draft<Content extends object = object, Explanation extends object = object> extends Terms {
  readonly content: Content;
  /** The long part, which only the proposal's own page reads. */
  readonly explanation: Explanation;
}

/** A step of the daily run fails for one proposal. */
export interface StepFailure {
  readonly step: "refresh" | "announce" | "carry-out" | "settle";
  readonly problem: string;
  /** The last batch on which it was tried. */
  readonly batch: number;
}

export interface Proposal extends Terms {
  readonly id: string;
  readonly kind: ProposalKindName;
  readonly status: ProposalStatus;
  /** The ids of the people who wrote it. */
  readonly authors: readonly string[];
  readonly submission?: Signature;
  readonly approvals: readonly Signature[];
  readonly escalatedAt?: Instant;
  readonly announced: boolean;
  /** What was known when it was last worked out. */
  readonly checked: Knowledge;
  readonly failure?: StepFailure;
}

/** Another proposal, and the most that it loses by a decision. */
export interface Undone extends Pick<Proposal, "id" | "kind" | "title"> {
  readonly loses: "submission" | "approval" | "announcement";
}

/** A decision for which an index's closes wait. */
export interface Wait {
  /** The first day that cannot be closed. */
  readonly day: Day;
  readonly reason: string;
  /** Absent for a review that has not opened. */
  readonly proposal?: string;
}

/** The first wait on an index's way from where it stands through a day. */
export type FindWait = (index: GovernedIndex, state: IndexState, through: Day) => Promise<Wait | undefined>;

/** Tries a proposal's `work`, and says why it needs a second person if it would undo what others have signed. */
export type WhyNotAlone = (
  scope: Scope,
  id: string,
  work: (trial: Scope) => Promise<unknown>,
) => Promise<string | undefined>;

export interface ProposalKind {
  /** Works open proposals out again, where their inputs may have changed or, with `hasClosed`, closes have gone out. */
  refresh?(scope: Scope, open: readonly Proposal[], hasClosed: boolean, whyNotAlone: WhyNotAlone): Promise<void>;
  /** What must be put right before it can be submitted or approved. */
  faults(scope: Scope, proposal: Proposal): Promise<string[]>;
  /** Called once, with the last approval. */
  onApproved?(scope: Scope, proposal: Proposal): Promise<void>;
  /** Whether `onApproved` would now change what other proposals are worked out on. */
  changesInputs?(scope: Scope, proposal: Proposal): boolean | Promise<boolean>;
  /** For a kind that takes effect on a later date: the signed proposals that it then closes. */
  undoesOnItsDate?(scope: Scope, proposal: Proposal): Promise<Proposal[]>;
  /** The notice to clients of an approved proposal, once its time has come. */
  notice?(scope: Scope, proposal: Proposal): Promise<NoticeBody | undefined>;
  /** Called after each submission, approval, return or withdrawal, with the proposal as that left it. */
  afterStep?(scope: Scope, proposal: Proposal): Promise<void>;
  readonly canBeWithdrawn: boolean;
  /** Undecided at its moment, it does not expire: the closes wait, and it can be approved as of its date. */
  readonly holdsCloses?: boolean;
  /** It can still be withdrawn once it is approved, until it takes effect. */
  readonly staysOpenOnceApproved?: boolean;
  /** `onApproved` puts it into effect, and tells clients what they need to know. */
  readonly appliesAtOnce?: boolean;
}
