import { authorise } from "../../access/roles";
import { loadIndexStates } from "../../calculation/index-state";
import { loadMainIndex } from "../../calculation/indices";
import type { Day } from "../../core/time/day";
import { basketLists, type BasketList } from "../../engine/market/kinds/baskets";
import { splitFactor } from "../../engine/market/quotes";
import { holdingsSettings } from "../../engine/models/holdings/rules";
import { isSkipped } from "../../engine/overrides/override";
import { listReview } from "../../engine/schedule/dates";
import type { ProposalStatus } from "../../governance/proposals/proposal";
import { findProposals } from "../../governance/proposals/store";
import { reviewId } from "../../governance/reviews/work-out";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { changesOf } from "../../calculation/changes";
import { Refusal } from "../../core/errors";
import { reading, type Context } from "../../platform/context";

export interface ListStanding extends Pick<BasketList, "date" | "fixed" | "by"> {
  readonly count: number;
  /** Its id among the index's reviews, where it has been run. */
  readonly review?: string;
  /** It is "scheduled" until its data date has closed, and "unused" if its date has closed without it. */
  readonly status: ProposalStatus | "adopted" | "scheduled" | "unused";
}

export interface Lists {
  readonly ticker: string;
  readonly basket: string;
  /** Latest first. */
  readonly lists: readonly ListStanding[];
  /** Those of the latest list, with its shares as splits since have left them. */
  readonly members: BasketList["members"];
  /** The last day that a new list comes too late for. */
  readonly closedThrough?: Day;
}

/** The lists of the basket that an index follows, and how each stands. */
export async function readLists(context: Context, name: string): Promise<Lists> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db } = scope;
  const index = await loadMainIndex(db, name);
  const { ticker, base } = index;
  const basket = index.versions.flatMap((rules) => holdingsSettings(rules).composition?.basket ?? []).at(-1);
  if (!basket) throw new Refusal("not-found", `${ticker} has no lists: its rules select its constituents.`);
  const market = await loadRecords(db, await presentKnowledge(scope), ["events"], [index]);
  const all = basketLists(market, basket);
  const stored = (await loadIndexStates(db, [ticker])).get(ticker);
  const closedThrough = stored?.state.book && stored.state.day;
  const proposals = await findProposals(db, { kind: "review", tickers: { has: ticker } });
  const done = new Set((await changesOf(db, ticker, { withoutDividends: true })).map((change) => change.reviewId));
  const first = all.findLast(({ date }) => date <= base.date);

  const lists = all.map((list): ListStanding => {
    const { date, fixed, by, members } = list;
    const dates = listReview(list === first ? base.date : date, fixed);
    const run =
      proposals.find(({ id }) => id === reviewId(ticker, dates))?.status ??
      (done.has(dates.id) ? (dates.rebalance <= stored!.adoptedThrough ? "adopted" : "effective") : undefined);
    const unrun = isSkipped(index, dates) ? "skipped" : closedThrough && date <= closedThrough ? "unused" : "scheduled";
    return { date, fixed, by, count: members.length, review: run && dates.id, status: run ?? unrun };
  });
  const latest = all.at(-1);
  const members = (latest?.members ?? []).map(({ asset, weight, shares }) => ({
    asset,
    weight,
    shares:
      shares &&
      splitFactor(market, asset, latest!.date, closedThrough ?? latest!.date)
        .times(shares)
        .toFixed(),
  }));
  return { ticker, basket, lists: lists.reverse(), members, closedThrough };
}
