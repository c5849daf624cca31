import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { hasNews } from "../../market/store/load-market";
import type { Scope } from "../../platform/context";
import { shortNotice } from "../corporate-actions/work-out";
import type { Proposal, ProposalKind } from "../proposals/proposal";
import { reworkProposal } from "../proposals/rework";
import { contentOf, hasApprovalsSince } from "../proposals/store";
import { admit } from "./admissible";
import { applyOverride } from "./apply";
import type { OverrideEntry } from "./entry";
import { holdersAndNotice } from "./notices";
import { draftOverride } from "./work-out";
import type { OverrideContent } from "./content";

async function isStale(scope: Scope, { checked }: Proposal): Promise<boolean> {
  return hasNews(scope.db, checked, await presentKnowledge(scope));
}

async function faultsIn(scope: Scope, entry: OverrideEntry): Promise<string[]> {
  try {
    await admit(scope, entry);
  } catch (error) {
    if (error instanceof Refusal) return [error.message];
    throw error;
  }
  const { periods } = await holdersAndNotice(scope, entry);
  return entry.exception
    ? []
    : shortNotice(periods, "Propose it afresh, with a later date or with the reason for an exception.");
}

export const overrideKind: ProposalKind = {
  canBeWithdrawn: true,
  appliesAtOnce: true,
  changesInputs: () => true,

  async refresh(scope, open, hasClosed, whyNotAlone) {
    for (const proposal of open) {
      // Its notice runs out by the day.
      const isChecked = proposal.faults && utcDay(proposal.checked.at) === utcDay(scope.now);
      const mayUndo = proposal.approvers.length === 0 && (await hasApprovalsSince(scope.db, proposal));
      if (!hasClosed && isChecked && !mayUndo && !(await isStale(scope, proposal))) continue;
      const content = await contentOf<OverrideContent>(scope.db, proposal);
      const draft = await draftOverride(
        scope,
        proposal.id,
        content,
        proposal,
        whyNotAlone,
        proposal.submission && content.class,
      );
      // Nobody has edited it, so the decision is the same unless it needs more signatures.
      await reworkProposal(scope, proposal, { ...draft, faults: await faultsIn(scope, content.entry) }, () => true);
    }
  },

  async faults(scope, proposal) {
    const { entry } = await contentOf<OverrideContent>(scope.db, proposal);
    if (await isStale(scope, proposal))
      return ["Its effect can no longer be worked out. Withdraw it, and propose it afresh."];
    return faultsIn(scope, entry);
  },

  async onApproved(scope, proposal) {
    const { entry } = await contentOf<OverrideContent>(scope.db, proposal);
    await applyOverride(scope, proposal.id, entry);
  },
};
