import { Refusal } from "../../core/errors";
import type { CorporateAction } from "../../engine/market/records";
import { utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { subjectOf } from "../../market/store/subjects";
import type { Scope } from "../../platform/context";
import { loadProposal, reviseProposal } from "../proposals/store";
import { checkedDraft } from "./faults";
import { named, openEvent, requireWithinHorizon } from "./propose";
import { requireAsset } from "./plausible";
import { haveSameTerms, IMPORTED_FROM, type Refuse, type SortedEvents } from "./sort-imported";
import { loadNames, loadActionContext } from "./work-out";

const MAX_DRAFTS = 200;

/** Once an import is stored, so that its own assets count: opens its drafts, and returns their ids. */
export async function openImported(
  scope: Scope,
  { taken, drafts }: Omit<SortedEvents, "history">,
  { source, refuse }: { source: string; refuse: Refuse },
): Promise<string[]> {
  const placed = async (event: CorporateAction, work: () => Promise<unknown>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      throw error instanceof Refusal ? refuse(event, error.message.replace(/\.$/, "")) : error;
    }
  };

  // A dividend under a mistyped id or year would otherwise be lost in silence.
  const coming = taken.filter(({ date }) => date >= utcDay(scope.now));
  const names = coming.length > 0 ? await loadNames(scope) : undefined;
  const known = new Set(names?.records.assets.map(({ asset }) => asset));
  for (const event of coming) {
    await placed(event, async () => {
      requireWithinHorizon(scope, event);
      if (!known.has(event.asset)) await requireAsset(scope, event.asset, names!);
      known.add(event.asset);
    });
  }

  if (drafts.length === 0) return [];
  const excess = drafts[MAX_DRAFTS];
  if (excess) {
    const cause = `${drafts.length} corporate actions need an approval, and one import may open at most ${MAX_DRAFTS} drafts`;
    throw refuse(excess.event, excess.why ? `${cause}. Of this one: ${excess.why.replace(/\.$/, "")}` : cause);
  }
  const around = await loadActionContext(scope);
  const opened: string[] = [];
  const seen = new Map<string, CorporateAction>();
  for (const { event, why, revises } of drafts) {
    // Two files of one import may both have it.
    const above = seen.get(subjectOf("events", event));
    if (above && !haveSameTerms(above, event)) throw refuse(event, `${named(event)} is given twice, with other terms`);
    if (above) continue;
    seen.set(subjectOf("events", event), event);
    const reason = [`${IMPORTED_FROM} ${source}.`, why].filter(Boolean).join(" ");
    await placed(event, async () => {
      if (!revises) return opened.push(await openEvent(scope, { event, reason }, around));
      const [proposal, draft] = [
        await loadProposal(scope.db, revises),
        await checkedDraft(scope, { event, reason }, around),
      ];
      // The new terms are the source's, and not an amendment by whoever imports them.
      const revision = { hash: draft.hash, lapsed: proposal.submission !== undefined };
      await reviseProposal(scope, proposal, draft, () => record(scope, "proposal.revised", revises, revision));
      return opened.push(revises);
    });
  }
  return opened;
}
