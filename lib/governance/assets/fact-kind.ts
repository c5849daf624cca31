import { Market } from "../../engine/market/market";
import type { Fact } from "../../engine/market/records";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { asSystem, type Scope } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import type { Draft, ProposalKind } from "../proposals/proposal";
import { forSecondPerson } from "../proposals/second-person";
import { contentOf, reviseProposal } from "../proposals/store";
import { recordMarket } from "../../market/store/record-market";
import { factUses, readersOf } from "./fact-uses";

export interface FactContent {
  readonly fact: Fact;
  readonly reason: string;
  /** What holds on its date without it. */
  readonly replaces?: Fact;
  /** The indices whose rules read a fact of that name. */
  readonly tickers: readonly string[];
}

export async function loadFacts(scope: Scope): Promise<Market> {
  return loadRecords(scope.db, await presentKnowledge(scope), ["assets", "facts", "events"]);
}

export async function draftFact(
  scope: Scope,
  { fact: given, reason }: Pick<FactContent, "fact" | "reason">,
  market: Market,
): Promise<Draft<FactContent>> {
  const { asset, fact, value, date } = given;
  const tickers = readersOf(factUses(await loadIndices(scope.db)), fact);
  const title = `${fact} of ${asset} becomes ${value || "unknown"}`;
  const content = { fact: given, reason, replaces: market.fact(asset, fact, date), tickers };
  return forSecondPerson(scope.now, { title: `The fact ${title}`, tickers, assets: [asset] }, content);
}

export function nothingNew({ fact: { fact, asset, date, value }, replaces }: FactContent): string | undefined {
  if ((replaces?.value ?? "") !== value) return undefined;
  return `The fact ${fact} of ${asset} is already ${value || "unknown"} on ${date}.`;
}

export const factKind: ProposalKind = {
  canBeWithdrawn: true,
  appliesAtOnce: true,
  changesInputs: () => true,

  async refresh(scope, open) {
    const market = await loadFacts(scope);
    for (const proposal of open) {
      const draft = await draftFact(scope, await contentOf<FactContent>(scope.db, proposal), market);
      if (draft.hash !== proposal.hash) await reviseProposal(scope, proposal, draft);
    }
  },

  async faults({ db }, proposal) {
    return [nothingNew(await contentOf<FactContent>(db, proposal)) ?? []].flat();
  },

  async onApproved(scope, proposal) {
    const { fact } = await contentOf<FactContent>(scope.db, proposal);
    await recordMarket(asSystem(scope), new Market(new Map(), { facts: [fact] }), { source: proposal.id });
  },
};
