import { Refusal } from "../../core/errors";
import { holdingsState } from "../../engine/models/holdings/state";
import { bearsOnCloses } from "../../engine/overrides/override";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { hasNews } from "../../market/store/load-market";
import { loadOverrides, saveOverride, type StoredOverride } from "../../market/store/overrides";
import { asSystem, type Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { loadIndexStates, type StoredIndexState } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import type { Draft, ProposalKind, Terms, WhyNotAlone } from "../proposals/proposal";
import { contentOf, hasApprovalsSince, loadProposal, reviseProposal } from "../proposals/store";
import { APPROVERS, classify } from "./classify";
import { effectsOf } from "./effects";
import { overrideOf } from "./entry";
import { tellOfRevocation } from "./notices";
import { openRatifications, signedClasses } from "./signatures";
import type { OverrideContent } from "./content";

export interface RevocationContent {
  readonly override: string;
  readonly reason: string;
  /** Why it needs a supervisor, though the override did not. */
  readonly why?: string;
}

/** Where the indices stand, and by override those whose closes wait for its ratification. */
interface Progress {
  readonly indexStates: ReadonlyMap<string, StoredIndexState>;
  readonly held: ReadonlyMap<string, readonly string[]>;
}

export async function loadProgress(db: Queries): Promise<Progress> {
  const open = await openRatifications(db);
  const held = new Map(open.map(({ content }) => [content.override, content.holds.map(({ ticker }) => ticker)]));
  return { indexStates: await loadIndexStates(db), held };
}

/** The last day on which an override has done its work: a published close, or the data of a review in effect. */
function spentThrough({ override, tickers }: StoredOverride, indexStates: ReadonlyMap<string, StoredIndexState>): Day {
  const states = tickers.flatMap((ticker) => indexStates.get(ticker)?.state ?? []);
  const unspent = addDays(override.from, -1);
  if (override.kind === "skip") return override.through;
  if (override.kind === "move") return states.every(({ day }) => day >= override.through) ? override.through : unspent;
  const isOnCloses = bearsOnCloses(override) && override.kind !== "fact";
  return states
    .map((state) => (isOnCloses ? state.day : (holdingsState(state).book?.reservesDate ?? unspent)))
    .reduce(later, unspent);
}

/** By ticker, its last day in each index that is behind the others because its closes wait for the override. */
function endsSooner(stored: StoredOverride, { indexStates, held }: Progress): Record<string, Day> {
  const last = earlier(spentThrough(stored, indexStates), stored.override.through);
  const own = (held.get(stored.override.id) ?? []).filter((ticker) => stored.tickers.includes(ticker));
  const days = own.map((ticker): [string, Day] => [
    ticker,
    spentThrough({ ...stored, tickers: [ticker] }, indexStates),
  ]);
  return Object.fromEntries(days.filter(([, day]) => day < last));
}

export function overrideStatusOf(stored: StoredOverride, progress: Progress): "in-force" | "ended" | "revoked" {
  if (stored.revokedBy) return "revoked";
  const days = [spentThrough(stored, progress.indexStates), ...Object.values(endsSooner(stored, progress))];
  return days.some((day) => day < stored.override.through) ? "in-force" : "ended";
}

/** The override as it would be left, or why it cannot be revoked. */
export async function cutShort({ db, now }: Scope, id: string): Promise<StoredOverride | string> {
  const stored = (await loadOverrides(db)).find(({ override }) => override.id === id);
  if (!stored) return `${id} is not an override in force.`;
  const progress = await loadProgress(db);
  const status = overrideStatusOf(stored, progress);
  if (status !== "in-force")
    return status === "revoked"
      ? `${id} is already revoked.`
      : `${id} has run its course. To change what it did, propose another override.`;
  if (stored.override.kind === "move" && now >= (await loadProposal(db, id)).expiresAt)
    return `The dates that ${id} replaced have passed.`;
  const through = earlier(spentThrough(stored, progress.indexStates), stored.override.through);
  const sooner = endsSooner(stored, progress);
  return {
    ...stored,
    override: { ...stored.override, through },
    ...(Object.keys(sooner).length > 0 && { endsSooner: sooner }),
  };
}

async function revoke(scope: Scope, by: string, id: string): Promise<void> {
  const left = await cutShort(scope, id);
  if (typeof left === "string") throw new Refusal("conflict", left);
  const { override, tickers } = left;
  const endOf = (ticker: string): Day => left.endsSooner?.[ticker] ?? override.through;
  await saveOverride(scope, { ...left, revokedBy: by }, addDays(tickers.map(endOf).reduce(earlier), 1));
  await record(asSystem(scope), "override.revoked", id, { by });
  await tellOfRevocation(
    scope,
    override,
    tickers.filter((ticker) => endOf(ticker) < override.from),
  );
}

/** One person may revoke a routine override only if that is routine too. */
async function whyNotRoutine(
  scope: Scope,
  own: string,
  id: string,
  whyNotAlone: WhyNotAlone,
): Promise<string | undefined> {
  const { db } = scope;
  const { entry } = await contentOf<OverrideContent>(db, await loadProposal(db, id));
  const indices = await loadIndices(db);
  const { class: size, why } = classify(
    entry.act,
    await effectsOf(scope, overrideOf(id, entry), entry.scope),
    indices,
    utcDay(scope.now),
  );
  if (size !== "routine") return `${id} would no longer be routine. ${why}`;
  return whyNotAlone(scope, own, (trial) => revoke(trial, own, id));
}

export async function draftRevocation(
  scope: Scope,
  own: string,
  { override, reason }: RevocationContent,
  times: Pick<Terms, "deadline" | "expiresAt">,
  whyNotAlone: WhyNotAlone,
): Promise<Draft<RevocationContent>> {
  const { title, tickers, assets, escalateTo } = await loadProposal(scope.db, override);
  const signed = (await signedClasses(scope.db, [override])).get(override)!;
  const why = signed === "routine" ? await whyNotRoutine(scope, own, override, whyNotAlone) : undefined;
  const [content, approvers] = [{ override, reason, why }, APPROVERS[why ? "significant" : signed]];
  return {
    title: `Revoke ${override}: ${title}`,
    tickers,
    assets,
    approvers,
    escalateTo,
    dependsOn: [override],
    deadline: times.deadline,
    expiresAt: times.expiresAt,
    hash: hashOf({ content, approvers }),
    content,
    explanation: {},
  };
}

export const revocationKind: ProposalKind = {
  canBeWithdrawn: true,
  appliesAtOnce: true,
  changesInputs: () => true,

  async refresh(scope, open, hasClosed, whyNotAlone) {
    const { db } = scope;
    for (const proposal of open) {
      const content = await contentOf<RevocationContent>(db, proposal);
      const signed = (await signedClasses(db, [content.override])).get(content.override)!;
      const mayBeOutdated =
        proposal.approvers.length === 0 &&
        (hasClosed ||
          (await hasApprovalsSince(db, proposal)) ||
          (await hasNews(db, proposal.checked, await presentKnowledge(scope))));
      if (mayBeOutdated || APPROVERS[signed].length > proposal.approvers.length)
        await reviseProposal(
          scope,
          proposal,
          await draftRevocation(scope, proposal.id, content, proposal, whyNotAlone),
        );
    }
  },

  async faults(scope, proposal) {
    const left = await cutShort(scope, proposal.dependsOn[0]!);
    return typeof left === "string" ? [left] : [];
  },

  onApproved: (scope, { id, dependsOn }) => revoke(scope, id, dependsOn[0]!),
};
