import { compareText } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Asset, Fact, CorporateAction } from "../../engine/market/records";
import { bestRow, bestValues } from "../../engine/market/sources";
import type { DailyValues } from "../../engine/market/series";
import { addDays, EARLIEST_DAY, type Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadSourcedRows, type SourcedRow } from "../../market/store/sourced-rows";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { loadIndices } from "../../calculation/indices";
import { readAsset, type AssetStanding } from "../../publication/read-asset";
import { isKnownAsset } from "../corporate-actions/plausible";
import { loadNames } from "../corporate-actions/work-out";
import type { Proposal } from "../proposals/proposal";
import { findProposals } from "../proposals/store";
import { factUses, readersOf } from "./fact-uses";

/** One value that a fact was given. */
export interface FactEntry extends Fact {
  /** The source that sent it, or the proposal that decided it. */
  readonly source: string;
  readonly isDecided: boolean;
  readonly knownAt: Instant;
  /** `superseded`: a later value for the same date took its place. */
  readonly standing: "present" | "past" | "coming" | "superseded";
  readonly readBy: readonly string[];
}

/** All that staff know of an asset, apart from its daily rows and its data exceptions. */
export interface AssetProfile extends AssetStanding {
  /** By name, and then latest first. */
  readonly facts: readonly FactEntry[];
  /** The facts that some index reads. */
  readonly factNames: readonly string[];
  /** Its own, and those in which it is the other party. Latest first. */
  readonly events: readonly CorporateAction[];
  /** Its events, overrides and facts that people proposed. Latest first. */
  readonly proposals: readonly Proposal[];
}

async function findAsset(scope: Scope, given: string): Promise<{ asset: Asset; events: readonly CorporateAction[] }> {
  const [id, names] = [parseInput(typedText("The asset", 200), given), await loadNames(scope)];
  if (!(await isKnownAsset(scope, id, names))) throw new Refusal("not-found", `There is no asset "${id}".`);
  return { asset: names.asset(id), events: names.records.events.filter((one) => [one.asset, one.other].includes(id)) };
}

async function factEntries({ db, now }: Scope, asset: string): Promise<Omit<FactEntry, "readBy">[]> {
  const rows = await db.$queryRaw<{ record: Fact; source: string; knownAt: Date; isDecided: boolean }[]>`
    SELECT record, source, greatest("knownAt", "recordedAt") AS "knownAt",
      EXISTS (SELECT FROM "Proposal" WHERE id = source) AS "isDecided"
    FROM "MarketRecord" r JOIN "Batch" b ON b.id = r.batch
    WHERE kind = 'facts' AND record ->> 'asset' = ${asset} AND "knownAt" <= ${new Date(now)}
    ORDER BY record ->> 'fact', day DESC, batch DESC`;
  const entries = rows.map(({ record, knownAt, ...row }) => ({ ...row, ...record, knownAt: instantOf(knownAt) }));
  const today = utcDay(now);
  return entries.map((entry, at) => {
    const newer = entries[at - 1]?.fact === entry.fact ? entries[at - 1]!.date : undefined;
    const standing = entry.date > today ? "coming" : newer && newer <= today ? "past" : "present";
    return { ...entry, standing: newer === entry.date ? "superseded" : standing };
  });
}

export async function readAssetProfile(context: Context, id: string): Promise<AssetProfile> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { asset, events } = await findAsset(scope, id);
  const uses = factUses(await loadIndices(scope.db));
  const held = await readAsset(context, asset.asset).catch((error: unknown) => {
    if (!(error instanceof Refusal && error.code === "not-found")) throw error;
  });
  const proposals = await findProposals(scope.db, { kind: { not: "review" }, assets: { has: asset.asset } });
  return {
    // Clients may name an asset in any letter case, so that reading can be of another one.
    ...(held?.asset === asset.asset ? held : { ...asset, heldBy: [], announced: [], formerly: [] }),
    facts: (await factEntries(scope, asset.asset)).map((entry) => ({ ...entry, readBy: readersOf(uses, entry.fact) })),
    factNames: [...new Set(uses.map(({ fact }) => fact))].sort(compareText),
    events: events.toSorted((a, b) => compareText(b.date, a.date)),
    proposals: proposals.reverse(),
  };
}

/** A day's values that count, before any override, and every row that was received for it, latest first. */
export interface AssetDay extends DailyValues {
  readonly date: Day;
  /** Whose price counts. */
  readonly source?: string;
  readonly rows: readonly SourcedRow[];
}

/** Oldest first. */
export async function readAssetHistory(
  context: Context,
  id: string,
  { from = EARLIEST_DAY, to }: { from?: Day; to?: Day } = {},
): Promise<AssetDay[]> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { asset } = (await findAsset(scope, id)).asset;
  const window = { known: await presentKnowledge(scope), from, through: to ?? addDays(utcDay(scope.now), 1) };
  const days = (await loadSourcedRows(scope.db, { ...window, assets: [asset] })).get(asset) ?? [];
  return [...days].map(([date, rows]) => {
    const { price, supply, volume } = bestValues(rows);
    return { date, price, supply, volume, source: bestRow(rows, "price")?.source, rows };
  });
}
