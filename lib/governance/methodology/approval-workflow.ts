import { versionOn } from "../../engine/rules";
import { utcDay, type Instant } from "../../core/time/instant";
import type { ApproverRole, ChangePolicy } from "../../methodology/policy";
import type { Methodology } from "../../methodology/schema";
import { may } from "../../access/roles";
import type { Actor } from "../../platform/actor";

// Who approves what.

/** The policy in force, and never a draft's: so no change can choose its own approvers or its own notice. */
export const policyOf = (index: Methodology, now: Instant): ChangePolicy => versionOn(index, utcDay(now)).policy.change;

export function changeApprovers({ approvers, ifMaterial }: ChangePolicy, isMaterial: boolean): ApproverRole[] {
  return [...new Set([...approvers, ...(isMaterial ? ifMaterial : [])])];
}

/** That of a material change, but oversight always comes last, and the consultation just before it. */
export function cessationApprovers(policy: ChangePolicy): ApproverRole[] {
  return [...changeApprovers(policy, true).filter((role) => role !== "oversight"), "oversight"];
}

/** Operations, the oversight function and the board (MVIS 1.1, MOON 1.5). A new index has no policy of its own yet. */
export const LAUNCH_APPROVERS: readonly ApproverRole[] = ["supervisor", "oversight", "board"];

export function mayDeclare(actor: Actor, policy: ChangePolicy): boolean {
  return may(actor, "make proposals") || changeApprovers(policy, true).some((role) => role === actor.role);
}
