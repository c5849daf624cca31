import { Refusal } from "../../core/errors";
import { authorise } from "../../access/roles";
import { mainTickerOf } from "../../engine/rules";
import type { Context } from "../../platform/context";
import { loadIndex } from "../../calculation/indices";
import type { Proposal, ProposalKindName } from "./proposal";
import { findProposals } from "./store";

interface Wanted {
  readonly ids?: string[];
  readonly kind?: string;
  readonly status?: string;
  readonly index?: string;
}

/** By deadline. */
export async function listProposals(context: Context, { ids, kind, status, index }: Wanted = {}): Promise<Proposal[]> {
  authorise(context, "read unpublished work");
  const { db } = context;
  const series = index ? await loadIndex(db, index) : undefined;
  const tickers = series && { hasSome: [series.ticker, mainTickerOf(series)] };
  return findProposals(db, { id: ids && { in: ids }, kind, status, tickers });
}

export async function proposalOfKind(context: Context, kind: ProposalKindName, id: string): Promise<Proposal> {
  const [found] = await listProposals(context, { kind, ids: [id] });
  if (!found) throw new Refusal("not-found", `There is no ${kind} "${id.slice(0, 60)}".`);
  return found;
}
