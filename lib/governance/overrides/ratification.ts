import { groupBy } from "../../core/collections";
import { closeTime } from "../../engine/schedule/review-dates";
import { addDays, earlier, later, MS_PER_DAY } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { hasNews } from "../../market/store/load-market";
import { findIndex } from "../../methodology/lookup";
import { asSystem, type Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { eachOrHold, loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { lastCloseDue } from "../../calculation/publish-closes";
import type { DueClose } from "../../calculation/calculate-closes";
import type { FindWait, Proposal, ProposalKind } from "../proposals/proposal";
import { reworkProposal } from "../proposals/rework";
import { closeByRule, contentOf, loadProposal, nextId, openProposal } from "../proposals/store";
import { APPROVERS } from "./classify";
import { findApprovalShortfalls } from "./approval-shortfall";
import {
  openRatifications,
  signaturesOf,
  signedClasses,
  type ApprovalShortfall,
  type RatificationContent,
} from "./signatures";
import { highest } from "./terms";

/** Opens the ratification of one override, or brings the open one up to date. */
async function askFor(scope: Scope, found: readonly ApprovalShortfall[], open?: Proposal): Promise<void> {
  const { db, now } = scope;
  const [{ override }, indices] = [found[0]!, await loadIndices(db)];
  const { title, tickers, assets, escalateTo } = await loadProposal(db, override);
  const holds = [...groupBy(found, ({ ticker }) => ticker).values()].map((own) => {
    const { ticker, day, why } = own.reduce((first, one) => (one.day < first.day ? one : first));
    return { ticker, day, why };
  });
  const signedAs = (await signedClasses(db, [override])).get(override)!;
  const content: RatificationContent = { override, signedAs, class: highest(...found.map((one) => one.class)), holds };
  const draft = {
    title: `Ratify ${override}: ${title}`,
    tickers: [...new Set([...tickers, ...holds.map(({ ticker }) => ticker)])],
    assets,
    approvers: APPROVERS[content.class].filter((role) => !APPROVERS[signedAs].includes(role)),
    escalateTo,
    dependsOn: [override],
    deadline: open?.deadline ?? ((now + MS_PER_DAY) as Instant),
    expiresAt: Math.min(...holds.map(({ ticker, day }) => closeTime(findIndex(indices, ticker), day))) as Instant,
    hash: hashOf(content),
    content,
    explanation: {},
  };
  if (open) return reworkProposal(scope, open, draft, (before) => before.content.class === content.class);

  const id = await nextId(db, "ratification", "RT");
  await openProposal(scope, id, "ratification", draft);
  // Whoever had a part in the override cannot be its next signature, whatever their role is by now.
  const authors = (await signaturesOf(db, [override])).flatMap(({ authors, submission, approvals }) => [
    ...authors,
    ...[submission!, ...approvals].map(({ by }) => by.id),
  ]);
  await db.proposal.update({ where: { id }, data: { authors: [...new Set(authors)] } });
  await record(scope, "override.outgrown", override, { to: content.class, by: id });
}

/** Cuts each run of closes short before the day on which an override outgrows its signatures, and asks for them. */
export async function withinSignatures(scope: Scope, due: readonly DueClose[]): Promise<DueClose[]> {
  const tickerOf = ({ index }: DueClose): string => index.ticker;
  const allowed = await eachOrHold(scope, due, tickerOf, async (some) => {
    const found = await findApprovalShortfalls(scope, some);
    for (const [override, own] of groupBy(found, (one) => one.override)) {
      const open = (await openRatifications(scope.db)).find(({ content }) => content.override === override);
      const known = (open?.content.holds ?? [])
        .filter(({ ticker }) => !own.some((one) => one.ticker === ticker))
        .map((hold) => ({ ...hold, override, class: open!.content.class }));
      await askFor(scope, [...known, ...own], open?.proposal);
    }
    return some.flatMap((close) => {
      const stops = found.flatMap(({ ticker, day }) => (ticker === tickerOf(close) ? addDays(day, -1) : []));
      const through = stops.reduce(earlier, close.through);
      return through > close.state.day ? { ...close, through } : [];
    });
  });
  return allowed.flat();
}

export async function ratificationWaits({ db }: Scope): Promise<FindWait> {
  const holds = (await openRatifications(db))
    .flatMap(({ proposal, content }) => content.holds.map((hold) => ({ ...content, ...hold, id: proposal.id })))
    .sort((a, b) => Date.parse(a.day) - Date.parse(b.day));
  return async ({ ticker }, state, through) => {
    const hold = holds.find((one) => one.ticker === ticker);
    const day = hold && later(hold.day, addDays(state.day, 1));
    if (!day || day > through) return undefined;
    const { id, override, signedAs, why } = hold;
    const reason = `The closes from ${day} wait for ${override}, which was signed as ${signedAs} and is now ${hold.class}. ${why} Give the missing signatures on ${id}, or revoke ${override}.`;
    return { day, reason, proposal: id };
  };
}

export const ratificationKind: ProposalKind = {
  canBeWithdrawn: false,
  holdsCloses: true,
  appliesAtOnce: true,
  faults: async () => [],

  async refresh(scope, open) {
    const { db, now } = scope;
    const known = await presentKnowledge(scope);
    for (const proposal of open) {
      if (!(await hasNews(db, proposal.checked, known))) continue;
      const { override, holds } = await contentOf<RatificationContent>(db, proposal);
      const [indices, indexStates] = [await loadIndices(db), await loadIndexStates(db)];
      const due = holds.map(({ ticker, day }): DueClose => {
        const [index, { state }] = [findIndex(indices, ticker), indexStates.get(ticker)!];
        return { index, state, through: later(state.day, earlier(day, lastCloseDue(index, now))) };
      });
      const found = (await findApprovalShortfalls(scope, due)).filter((one) => one.override === override);
      if (found.length > 0) await askFor(scope, found, proposal);
      else await closeByRule(scope, proposal, `No close now needs more signatures than ${override} has.`);
    }
  },

  async onApproved(scope, proposal) {
    const content = await contentOf<RatificationContent>(scope.db, proposal);
    await record(asSystem(scope), "override.ratified", content.override, { to: content.class, by: proposal.id });
  },
};
