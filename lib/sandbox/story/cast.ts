import { decide } from "../../operations/decisions/decide";
import { loadProposal } from "../../governance/proposals/store";
import type { Role } from "../../platform/actor";
import type { Context } from "../../platform/context";

/** What a scene of the sample past acts with. */
export interface Cast {
  readonly visitor: Context;
  as(role: Role): Context;
}

/** Something that the sample accounts do at noon UTC of a day, through the real use cases. */
export interface Scene {
  readonly day: string;
  play(cast: Cast): Promise<void>;
}

/** Submits a proposal, and gives it each approval. */
export async function seeThrough(cast: Cast, id: string): Promise<void> {
  const proposal = await loadProposal(cast.visitor.db, id);
  await decide(cast.as("operator"), { action: "submit", proposals: [proposal] });
  for (const role of proposal.approvers) await decide(cast.as(role), { action: "approve", proposals: [proposal] });
}
