import { holdingsSettings } from "../../engine/models/holdings/rules";
import type { Act } from "../../engine/overrides/override";
import { utcDay } from "../../core/time/instant";
import { parseMethodology } from "../../methodology/parse";
import { withSiblings } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { fromJson, type Queries } from "../../platform/database/client";
import { positionAfter } from "../../calculation/changes";
import { loadSeries } from "../../calculation/indices";
import { isTested, latestBackTest } from "../methodology/impact/store";
import { isLifecycleKind, type LifecycleContent } from "../methodology/terms";
import type { OverrideEntry } from "../overrides/entry";

/** What an act bears on: a proposal, a data exception, an incident or a complaint. */
export interface Matter {
  readonly tickers: readonly string[];
  /** With none, it is about its indices as a whole. */
  readonly assets?: readonly string[];
  /** A proposal's kind, with its content or the id that it is stored under. */
  readonly kind?: string;
  readonly id?: string;
  readonly content?: object;
}

/** Such an override shifts weight between its asset and all the others. */
const RECOMPOSING: readonly Act["kind"][] = ["force", "weight", "delete"];

async function contentIn<Content>(db: Queries, { id, content }: Matter): Promise<Content> {
  if (content) return content as Content;
  const row = await db.revision.findFirstOrThrow({ where: { proposalId: id }, orderBy: { id: "desc" } });
  return fromJson<Content>(row.content);
}

/** What new rules name, and what their back-test says that they would take, drop or weigh otherwise. */
async function assetsUnder(db: Queries, content: LifecycleContent): Promise<string[]> {
  if (!isTested(content)) return [];
  const { universe } = holdingsSettings(parseMethodology(content.source, content.ticker).versions[0]);
  const test = await latestBackTest(db, content);
  const next = test && "indices" in test ? test.indices.flatMap((index) => index.next.weights) : [];
  return [...(universe?.assets ?? []), ...(universe?.always ?? []), ...next.map(({ asset }) => asset)];
}

/**
 * Every index and asset whose holder has an interest in the matter. It is worked out at each act, because what an index
 * holds changes while a proposal is open.
 */
export async function reachOf(
  { db, now }: Scope,
  matter: Matter,
): Promise<Record<"tickers" | "assets", readonly string[]>> {
  const { kind = "", assets = [] } = matter;
  const recomposes =
    kind === "override" && RECOMPOSING.includes((await contentIn<{ entry: OverrideEntry }>(db, matter)).entry.act.kind);
  // An interest in one series of a document is an interest in all of them.
  const series = await loadSeries(db);
  const named = withSiblings(matter.tickers, series);
  if (assets.length > 0 && !recomposes) return { tickers: named, assets };
  // One order of sources holds for the whole book.
  const tickers = kind === "priority" ? series.map(({ ticker }) => ticker) : named;
  const reached = isLifecycleKind(kind)
    ? await assetsUnder(db, await contentIn<LifecycleContent>(db, matter))
    : [...assets];
  for (const ticker of tickers)
    for (const { asset } of (await positionAfter(db, ticker, utcDay(now)))?.holdings ?? []) reached.push(asset);
  return { tickers, assets: reached };
}
