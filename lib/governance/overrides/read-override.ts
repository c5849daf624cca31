import { Refusal } from "../../core/errors";
import { holdingsSettings } from "../../engine/models/holdings/rules";
import { isAliveOn, versionOn } from "../../engine/rules";
import type { Asset } from "../../engine/market/records";
import { OVERRIDE_KINDS, type OverrideKind } from "../../engine/overrides/override";
import { utcDay } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { authorise } from "../../access/roles";
import { mainIndices } from "../../methodology/series";
import { reading, type Context } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { correctionCausedBy } from "../corrections/read-corrections";
import { loadActionContext } from "../corporate-actions/work-out";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf, findProposals, loadProposal, withStatus } from "../proposals/store";
import { loadLog, type LogEntry } from "./log";
import { prohibition } from "./prohibition";
import type { OverrideContent } from "./content";
import type { RevocationContent } from "./revocation";
import { openRatifications, type RatificationContent } from "./signatures";

const PRECEDENTS_SHOWN = 6;

export interface OverrideView extends OverrideContent {
  readonly logged: LogEntry;
  /** Earlier decisions like it, the closest first. */
  readonly precedents: readonly LogEntry[];
  readonly pendingRevocation?: string;
  /** It has outgrown its signatures, and this proposal asks for more. */
  readonly pendingRatification?: string;
  /** The correction that it led to. */
  readonly correction?: string;
  /** While it is undecided: the indices outside its scope that hold the asset whose data it queries. */
  readonly otherHolders: readonly string[];
}

export const readOverride = offThread("lib/governance/overrides/read-override.ts", "readOverride", readOverrideHere);

async function readOverrideHere(context: Context, proposal: Proposal): Promise<OverrideView> {
  authorise(context, "read unpublished work");
  const { db } = context;
  const log = await loadLog(db);
  const at = log.findIndex(({ id }) => id === proposal.id);
  const logged = log[at]!;
  const likeness = ({ subject, about, category }: LogEntry): number =>
    2 * Number(subject === logged.subject) +
    2 * Number(about !== undefined && about === logged.about) +
    Number(category === logged.category);
  const precedents = log
    .slice(at + 1)
    .filter((entry) => entry.status !== "pending" && likeness(entry) >= 2)
    .sort((a, b) => likeness(b) - likeness(a));
  const [revocation] = await findProposals(db, {
    kind: "revocation",
    dependsOn: { has: proposal.id },
    ...withStatus(UNDECIDED),
  });
  const content = await contentOf<OverrideContent>(db, proposal);
  const { act, scope } = content.entry;
  const holders =
    act.kind === "input" && UNDECIDED.includes(proposal.status)
      ? (await loadActionContext(await reading(context))).holdersOf(act.asset)
      : [];
  return {
    correction: await correctionCausedBy(db, proposal.id),
    ...content,
    otherHolders: holders.map(({ ticker }) => ticker).filter((ticker) => !scope.includes(ticker)),
    logged,
    precedents: precedents.slice(0, PRECEDENTS_SHOWN),
    pendingRevocation: revocation?.id,
    pendingRatification: (await openRatifications(db)).find((one) => one.content.override === proposal.id)?.proposal.id,
  };
}

export async function readRevocation(context: Context, proposal: Proposal): Promise<RevocationContent> {
  authorise(context, "read unpublished work");
  return contentOf(context.db, proposal);
}

export async function readRatification(context: Context, proposal: Proposal): Promise<RatificationContent> {
  authorise(context, "read unpublished work");
  return contentOf(context.db, proposal);
}

export async function readEvidence(
  context: Context,
  id: string,
  hash: string,
): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  authorise(context, "read unpublished work");
  const { db } = context;
  const content = await contentOf<Partial<OverrideContent>>(db, await loadProposal(db, id));
  const file = content.evidence?.find((one) => one.hash === hash);
  if (!file) throw new Refusal("not-found", `${id} has no such evidence.`);
  return { name: file.name, bytes: (await db.attachment.findUniqueOrThrow({ where: { hash } })).bytes };
}

export interface ScopeChoice {
  readonly ticker: string;
  readonly family: string;
  readonly clause: string;
  readonly isReviewed: boolean;
  readonly forbidden: Partial<Record<OverrideKind, string>>;
}

/** What the form for a new override offers. */
export async function readOverrideChoices(
  context: Context,
): Promise<{ indices: ScopeChoice[]; assets: readonly Asset[] }> {
  authorise(context, "make proposals");
  const scope = await reading(context);
  const [today, indexStates] = [utcDay(scope.now), await loadIndexStates(scope.db)];
  const indices = mainIndices(await loadIndices(scope.db))
    .filter((index) => isAliveOn(index, today) && indexStates.get(index.ticker)?.state.book)
    .map((index) => ({
      ticker: index.ticker,
      family: index.family,
      clause: versionOn(index, today).policy.discretion.cites,
      isReviewed: holdingsSettings(versionOn(index, today)).schedule?.never === false,
      forbidden: Object.fromEntries(OVERRIDE_KINDS.map((kind) => [kind, prohibition(index, kind, today)])),
    }));
  return { indices, assets: (await loadRecords(scope.db, await presentKnowledge(scope), ["assets"])).records.assets };
}
