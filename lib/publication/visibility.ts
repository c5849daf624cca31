import { Refusal } from "../core/errors";
import { mainTickerOf } from "../engine/rules";
import { parentsOf } from "../engine/series-graph";
import { record } from "../ledger/chain";
import type { Methodology } from "../methodology/schema";
import { findMainIndex, mainIndices } from "../methodology/series";
import type { Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { loadIndices, loadSeries } from "../calculation/indices";

/** From the widest audience to the narrowest. */
export const VISIBILITIES = ["public", "licensed", "internal"] as const;
export type Visibility = (typeof VISIBILITIES)[number];

export const isNarrower = (one: Visibility, other: Visibility): boolean =>
  VISIBILITIES.indexOf(one) > VISIBILITIES.indexOf(other);

/** Each ticker's visibility. An index is public until it is said not to be, and a variant has its main index's. */
export async function loadVisibilities(db: Queries): Promise<(ticker: string) => Visibility> {
  const rows = await db.indexVisibility.findMany({ orderBy: { id: "asc" } });
  const latest = new Map(rows.map(({ ticker, visibility }) => [ticker, visibility as Visibility]));
  for (const series of latest.size > 0 ? await loadSeries(db) : [])
    latest.set(series.ticker, latest.get(mainTickerOf(series)) ?? "public");
  return (ticker) => latest.get(ticker) ?? "public";
}

/**
 * Why this document cannot have this visibility, which by default is the one that it has. An index's methodology,
 * reviews and evidence name the indices that it is built on, so none of those may have a narrower audience.
 */
export async function visibilityFault(
  db: Queries,
  index: Methodology,
  wanted?: Visibility,
): Promise<string | undefined> {
  const visibilityOf = await loadVisibilities(db);
  const { ticker } = index;
  const visibility = wanted ?? visibilityOf(ticker);
  const parent = parentsOf(index).find((one) => isNarrower(visibilityOf(one), visibility));
  if (parent) {
    return `${ticker} cannot be ${visibility} while it is built on ${parent}, which is ${visibilityOf(parent)}: its rules and reviews would give ${parent} away.`;
  }
  const children = mainIndices(await loadIndices(db))
    .filter((other) => parentsOf(other).includes(ticker))
    .map((other) => other.ticker)
    .filter((child) => isNarrower(visibility, visibilityOf(child)));
  if (children.length === 0) return undefined;
  return `${ticker} cannot be ${visibility} while an index with a wider audience is built on it. First change ${children.join(", ")}.`;
}

/** Call it inside `writing`. At a launch, call it in the transaction that records the index, after recording it. */
export async function setVisibility(
  scope: Scope,
  name: string,
  visibility: Visibility,
  reason = "Decided with its launch.",
): Promise<void> {
  const { db, now } = scope;
  const index = findMainIndex(await loadIndices(db), name);
  const { ticker } = index;
  const fault = await visibilityFault(db, index, visibility);
  if (fault) throw new Refusal("conflict", fault);
  if ((await loadVisibilities(db))(ticker) === visibility) return;
  await db.indexVisibility.create({ data: { ticker, visibility, reason, recordedAt: new Date(now) } });
  await record(scope, "visibility.set", ticker, { visibility, reason });
}
