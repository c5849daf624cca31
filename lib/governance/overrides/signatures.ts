import type { Queries } from "../../platform/database/client";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { findProposals, withContents, withStatus } from "../proposals/store";
import { APPROVERS } from "./classify";
import { CLASSES, type OverrideClass } from "./terms";
import type { Day } from "../../core/time/day";

/** A proposal to give an override in force the signatures that it has come to need. */
export interface RatificationContent {
  readonly override: string;
  readonly signedAs: OverrideClass;
  readonly class: OverrideClass;
  /** For each index, the first close that waits. */
  readonly holds: readonly Pick<ApprovalShortfall, "ticker" | "day" | "why">[];
}

/** The approved proposals that sign some overrides: each one's own, and its ratifications. */
export function signaturesOf(db: Queries, ids: readonly string[]): Promise<Proposal[]> {
  const OR = [{ id: { in: [...ids] } }, { kind: "ratification", dependsOn: { hasSome: [...ids] } }];
  return findProposals(db, { status: "effective", OR });
}

export const signsFor = (id: string) => (proposal: Proposal) => (proposal.dependsOn[0] ?? proposal.id) === id;

/** By override, the highest class for which it has all signatures. */
export async function signedClasses(db: Queries, ids: readonly string[]): Promise<Map<string, OverrideClass>> {
  const proposals = ids.length > 0 ? await signaturesOf(db, ids) : [];
  return new Map(
    ids.map((id) => {
      const roles = proposals.filter(signsFor(id)).flatMap(({ approvers }) => approvers);
      return [id, CLASSES.findLast((name) => APPROVERS[name].every((role) => roles.includes(role)))!];
    }),
  );
}

export async function openRatifications(db: Queries): Promise<{ proposal: Proposal; content: RatificationContent }[]> {
  return withContents(db, await findProposals(db, { kind: "ratification", ...withStatus(UNDECIDED) }));
}

/** From this day's close of an index, an override in force needs more signatures than it has. */
export interface ApprovalShortfall {
  readonly override: string;
  readonly ticker: string;
  readonly day: Day;
  readonly class: OverrideClass;
  readonly why: string;
}
