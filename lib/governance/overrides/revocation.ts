import { Refusal } from "../../engine/errors";
import { bearsOnCloses } from "../../engine/overrides/override";
import { addDays, later, MS_PER_DAY, type Day } from "../../engine/time/day";
import type { Instant } from "../../engine/time/instant";
import { record } from "../../ledger/chain";
import { loadOverrides, saveOverride, type StoredOverride } from "../../market/store/overrides";
import { authorise } from "../../platform/accounts/roles";
import { asSystem, writing, type Context, type Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { parseInput, typedText } from "../../platform/input";
import { loadCursors, type Cursor } from "../../publication/cursors";
import { publishNotice } from "../../publication/notices";
import { UNDECIDED, type ProposalKind } from "../proposals/proposal";
import { contentOf, findProposals, loadProposal, nextId, openProposal, withStatus } from "../proposals/store";

export interface RevocationContent {
  readonly override: string;
  readonly reason: string;
}

/** The last day on which an override has done its work: a published close, or the data of a review in effect. */
function spentThrough({ override, tickers }: StoredOverride, cursors: ReadonlyMap<string, Cursor>): Day {
  const states = tickers.flatMap((ticker) => cursors.get(ticker)?.state ?? []);
  const unspent = addDays(override.from, -1);
  if (override.kind === "skip") return override.through;
  if (override.kind === "move") return states.every(({ day }) => day >= override.through) ? override.through : unspent;
  const isOnCloses = bearsOnCloses(override) && override.kind !== "fact";
  return states.map(({ day, book }) => (isOnCloses ? day : (book?.reservesDate ?? unspent))).reduce(later, unspent);
}

export function lifeOf(stored: StoredOverride, cursors: ReadonlyMap<string, Cursor>): "in-force" | "ended" | "revoked" {
  if (stored.revokedBy) return "revoked";
  return spentThrough(stored, cursors) < stored.override.through ? "in-force" : "ended";
}

/** The override as it would be left, or why it cannot be revoked. */
async function cutShort({ db, now }: Scope, id: string): Promise<StoredOverride | string> {
  const stored = (await loadOverrides(db)).find(({ override }) => override.id === id);
  if (!stored) return `${id} is not an override in force.`;
  const cursors = await loadCursors(db);
  const life = lifeOf(stored, cursors);
  if (life !== "in-force")
    return life === "revoked"
      ? `${id} is already revoked.`
      : `${id} has run its course. To change what it did, propose another override.`;
  if (stored.override.kind === "move" && now >= (await loadProposal(db, id)).expiresAt)
    return `The dates that ${id} replaced have passed.`;
  return { ...stored, override: { ...stored.override, through: spentThrough(stored, cursors) } };
}

/** Opens a draft that needs the signatures that the override needed, and returns its id. */
export async function proposeRevocation(context: Context, id: string, why: unknown): Promise<string> {
  authorise(context, "make proposals");
  const reason = parseInput(typedText("The reason", 4000).min(1, "Give the reason."), why);
  return writing(context, async (scope) => {
    const { db, now } = scope;
    const { title, tickers, assets, approvers, escalateTo } = await loadProposal(db, id);
    const left = await cutShort(scope, id);
    if (typeof left === "string") throw new Refusal("conflict", left);
    const [twin] = await findProposals(db, { kind: "revocation", dependsOn: { has: id }, ...withStatus(UNDECIDED) });
    if (twin) throw new Refusal("conflict", `${twin.id} already proposes to revoke it.`);
    const content: RevocationContent = { override: id, reason };
    const times = { deadline: (now + MS_PER_DAY) as Instant, expiresAt: (now + 30 * MS_PER_DAY) as Instant };
    const own = await nextId(db, "revocation", "RV");
    await openProposal(scope, own, "revocation", {
      title: `Revoke ${id}: ${title}`,
      tickers,
      assets,
      approvers,
      escalateTo,
      dependsOn: [id],
      ...times,
      hash: hashOf(content),
      content,
      explanation: {},
    });
    return own;
  });
}

export const revocationKind: ProposalKind = {
  canBeWithdrawn: true,
  appliesAtOnce: true,

  async faults(scope, proposal) {
    const left = await cutShort(scope, proposal.dependsOn[0]!);
    return typeof left === "string" ? [left] : [];
  },

  async onApproved(scope, proposal) {
    const { override: id } = await contentOf<RevocationContent>(scope.db, proposal);
    const left = (await cutShort(scope, id)) as StoredOverride;
    const { from, through } = left.override;
    await saveOverride(scope, { ...left, revokedBy: proposal.id }, addDays(through, 1));
    await record(asSystem(scope), "override.revoked", id, { by: proposal.id });
    const notice = await scope.db.notice.findFirst({ where: { proposalId: id } });
    if (!notice || through >= from) return;
    const { title } = await loadProposal(scope.db, id);
    await publishNotice(
      scope,
      { id, tickers: notice.tickers },
      { kind: "withdrawal", title: `Withdrawn: ${title}`, text: "The decision is revoked, and will not take effect." },
    );
  },
};
