import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import { describeDifferences, type Difference, type Edition } from "../../methodology/difference";
import type { Methodology } from "../../methodology/schema";
import { findMainIndex } from "../../methodology/series";
import { listed } from "../../methodology/terms";
import { reading, type Context } from "../../platform/context";
import { fromJson, type Queries } from "../../platform/database/client";
import { audienceOf, readableIndices } from "../../publication/audience";
import { withoutHiddenBenchmark } from "../../publication/redaction";
import { firstDocumentWith } from "../../calculation/indices";
import { changed, latestVersion } from "../../governance/methodology/documents";
import type { ChangeContent } from "../../governance/methodology/terms";
import { findTimetables } from "../../governance/methodology/timetable";

export const VERSION_STATUSES = ["superseded", "in-force", "announced", "ceased"] as const;

/** A version under the header that it came in with. */
export interface PublishedVersion extends Edition {
  readonly status: (typeof VERSION_STATUSES)[number];
  /** Its last day, once that has passed. */
  readonly until?: Day;
}

export interface History {
  readonly index: Methodology;
  /** The day of the moment asked for. */
  readonly today: Day;
  /** Oldest first. */
  readonly versions: readonly PublishedVersion[];
  /** The one that holds today, or held last. */
  readonly current: PublishedVersion;
}

/** The changes whose notice was running at a moment, as they were announced. A draft has no notice. */
async function announced(db: Queries, ticker: string, at: Instant): Promise<Edition[]> {
  const proposals = await db.proposal.findMany({
    where: { kind: "change", tickers: { has: ticker } },
    select: { id: true, status: true },
  });
  const standing = proposals.filter(({ status }) => status === "approved" || status === "effective");
  const timetables = await findTimetables(db, {
    noticeAt: { lte: new Date(at) },
    OR: [
      { proposalId: { in: standing.map(({ id }) => id) }, stoppedAt: null },
      { proposalId: { in: proposals.map(({ id }) => id) }, stoppedAt: { gt: new Date(at) } },
    ],
  });
  const editions: Edition[] = [];
  for (const { proposalId, hash, effective } of timetables.toReversed()) {
    if (!effective || effective <= utcDay(at)) continue;
    const revision = await db.revision.findFirstOrThrow({ where: { proposalId, hash }, select: { content: true } });
    const content = fromJson<ChangeContent>(revision.content);
    if (content.ticker !== ticker) continue;
    const index = changed(await firstDocumentWith(db, ticker, content.base), content, effective);
    editions.push({ index, version: latestVersion(index) });
  }
  return editions;
}

/** Every version of an index, or of a variant's main index, that its readers may know of, now or as known at a moment. */
export async function readHistory(context: Context, ticker: string, knownAt?: Instant): Promise<History> {
  const { db, now } = await reading(context);
  const index = findMainIndex(await readableIndices(context), ticker);
  const at = Math.min(now, knownAt ?? now) as Instant;
  const today = utcDay(at);

  const editions: Edition[] = [];
  for (const [place, version] of index.versions.entries()) {
    if (knownAt !== undefined && place > 0 && version.effective > today) break;
    editions.push({ index: await firstDocumentWith(db, index.ticker, version.version), version });
  }
  const coming = await announced(db, index.ticker, at);
  editions.push(...coming.filter((one) => !editions.some(({ version }) => version.version === one.version.version)));

  // The first version also governs the days before its own.
  const holding = Math.max(
    0,
    editions.findLastIndex(({ version }) => version.effective <= today),
  );
  const lastDay = index.cessation && index.cessation.lastDay < today ? index.cessation.lastDay : undefined;
  const audience = await audienceOf(context);
  const versions = editions.map((whole, place): PublishedVersion => {
    const edition = withoutHiddenBenchmark(audience, whole);
    if (place > holding) return { ...edition, status: "announced" };
    if (place === holding) return { ...edition, status: lastDay ? "ceased" : "in-force", until: lastDay };
    return { ...edition, status: "superseded", until: addDays(editions[place + 1]!.version.effective, -1) };
  });
  return { index, today, versions, current: versions[holding]! };
}

/** By default the current one. */
export function versionNamed({ index, versions, current }: History, name: string | undefined): PublishedVersion {
  const found = name === undefined ? current : versions.find(({ version }) => version.version === name);
  if (found) return found;
  const names = listed(versions.map(({ version }) => version.version));
  throw new Refusal("not-found", `${index.ticker} has no version "${name!.slice(0, 60)}". It has ${names}.`);
}

export function describeStanding({ index, version, status, until }: PublishedVersion): string {
  const { effective } = version;
  const earlier = index.versions[0].version === version.version ? " It also governs all earlier levels." : "";
  return {
    announced: `Not yet in force. It is announced for ${effective}.`,
    "in-force": `In force from ${effective}.${earlier}`,
    superseded: `Superseded. It was in force from ${effective} to ${until}.${earlier}`,
    ceased: `The index has ceased. This version was in force from ${effective} to ${until}.${earlier}`,
  }[status];
}

export interface VersionComparison {
  readonly before: PublishedVersion;
  readonly after: PublishedVersion;
  readonly differences: readonly Difference[];
}

/** By default the latest version, against the one before it. */
export function compareVersions(history: History, names: { from?: string; to?: string }): VersionComparison {
  const { versions } = history;
  const after = names.to === undefined ? versions.at(-1)! : versionNamed(history, names.to);
  const before =
    names.from === undefined ? (versions[versions.indexOf(after) - 1] ?? after) : versionNamed(history, names.from);
  return { before, after, differences: describeDifferences(before, after) };
}
