import { loadSeries } from "../calculation/indices";
import { groupBy } from "../core/collections";
import type { CorporateAction } from "../engine/market/records";
import type { DecimalText } from "../core/numbers/decimal";
import { addDays, type Day } from "../core/time/day";
import { instantOf, type Instant } from "../core/time/instant";
import { record } from "../ledger/chain";
import { withVariants } from "../methodology/series";
import { asSystem, type Scope } from "../platform/context";
import { fromJson, toJson, type Queries } from "../platform/database/client";
import { hashOf } from "../platform/hash";
import { positionAfter } from "../calculation/changes";

const PAGE = 60;

export interface AnnouncedWeight {
  readonly asset: string;
  readonly name: string;
  readonly change: "added" | "removed" | "kept";
  readonly weight: DecimalText;
}

/** The day of an index's largest difference, and how many days differ. */
export interface RestatedLevel {
  readonly ticker: string;
  readonly days: number;
  readonly day: Day;
  readonly old: DecimalText;
  readonly new: DecimalText;
}

export type NoticeBody = { readonly title: string; readonly text: string } & (
  | { readonly kind: "review"; readonly effective: Day; readonly weights: readonly AnnouncedWeight[] }
  | {
      readonly kind: "event";
      readonly effective: Day;
      readonly event: CorporateAction;
      /** It is for the indices named: not for whichever holds the asset, and earlier notices stand for the others. */
      readonly onlyListed?: boolean;
    }
  | { readonly kind: "withdrawal"; readonly onlyListed?: boolean }
  | { readonly kind: "incident" | "schedule" | "launch" | "sources" }
  /** `consultation` is the id of its public page. */
  | { readonly kind: "methodology" | "cessation"; readonly consultation: string; readonly effective: Day }
  | { readonly kind: "consultation"; readonly consultation: string }
  | { readonly kind: "correction"; readonly levels: readonly RestatedLevel[]; readonly isRestated: boolean }
);

export type Notice = NoticeBody & {
  readonly id: number;
  /** The id of the proposal or incident that it is about. */
  readonly reference: string;
  readonly tickers: readonly string[];
  readonly publishedAt: Instant;
  /** A later notice withdrew it. */
  readonly isWithdrawn: boolean;
};

/** These name each series that they concern. Any other is of a document, and so also of its variants. */
const OF_SINGLE_SERIES: readonly NoticeBody["kind"][] = ["event", "correction"];

/** Publishes it, and leaves it for the mail dispatcher to address. */
export async function publishNotice(
  scope: Scope,
  { id, tickers: named }: { readonly id: string; readonly tickers: readonly string[] },
  body: NoticeBody,
): Promise<void> {
  const isOfSeries = OF_SINGLE_SERIES.includes(body.kind) || "onlyListed" in body;
  const tickers = isOfSeries ? named : withVariants(named, await loadSeries(scope.db));
  const { id: noticeId } = await scope.db.notice.create({
    data: { proposalId: id, tickers: [...tickers], publishedAt: new Date(scope.now), body: toJson(body) },
  });
  await record(asSystem(scope), "notice.published", id, {
    title: body.title,
    hash: hashOf(body),
    tickers: [...tickers],
  });
  await scope.db.dispatch.create({ data: { noticeId } });
}

interface NoticeFilter {
  readonly ids?: number[];
  readonly ticker?: string;
  /** The index for which a notice counts as withdrawn or not. */
  readonly reader?: string;
  readonly among?: string[];
  readonly before?: number;
  readonly upcomingOn?: Day;
  readonly at?: Instant;
}

/** A page of notices, newest first. `upcomingOn` keeps those that take effect on that day or later, and stand. */
export async function listNotices(
  db: Queries,
  { ids, ticker, among, before, upcomingOn, at, reader = ticker }: NoticeFilter = {},
): Promise<{ notices: Notice[]; hasMore: boolean }> {
  const publishedAt = at === undefined ? undefined : { lte: new Date(at) };
  const rows = await db.notice.findMany({
    where: {
      publishedAt,
      tickers: ticker ? { has: ticker } : undefined,
      OR: among && [{ tickers: { hasSome: among } }, { tickers: { isEmpty: true } }],
      id: { in: ids, lt: before },
      body: upcomingOn && { path: ["effective"], gte: upcomingOn },
    },
    orderBy: { id: "desc" },
    take: upcomingOn ? undefined : PAGE + 1,
  });
  const following = groupBy(
    await db.$queryRaw<{ id: number; proposalId: string; tickers: string[]; onlyListed: boolean }[]>`
      SELECT id, "proposalId", tickers, coalesce((body ->> 'onlyListed')::boolean, false) AS "onlyListed" FROM "Notice"
      WHERE "proposalId" = ANY(${rows.map(({ proposalId }) => proposalId)}::text[])
        AND "publishedAt" <= coalesce(${publishedAt?.lte ?? null}::timestamptz, 'infinity')`,
    ({ proposalId }) => proposalId,
  );
  const notices = rows.map(({ id, proposalId: reference, tickers, publishedAt, body }): Notice => {
    const content = fromJson<NoticeBody>(body);
    const later = following.get(reference)!.filter((one) => one.id > id);
    const isReplacedFor = (own: string): boolean => later.some((one) => one.tickers.includes(own));
    const concerned = reader ? [reader] : tickers;
    const isReplaced =
      later.some(({ onlyListed }) => !onlyListed) || (later.length > 0 && concerned.every(isReplacedFor));
    const isWithdrawn = "effective" in content && isReplaced;
    return { ...content, id, reference, tickers, publishedAt: instantOf(publishedAt), isWithdrawn };
  });
  if (upcomingOn) return { notices: notices.filter(({ isWithdrawn }) => !isWithdrawn), hasMore: false };
  return { notices: notices.slice(0, PAGE), hasMore: notices.length > PAGE };
}

/** What is announced for an index after its last close, also of an asset that it took on after the notice. */
export async function upcomingFor(db: Queries, ticker: string, lastClose: Day, at?: Instant): Promise<Notice[]> {
  const { notices } = await listNotices(db, { upcomingOn: addDays(lastClose, 1), at, reader: ticker });
  const held = new Set((await positionAfter(db, ticker, lastClose, { at }))?.holdings.map(({ asset }) => asset));
  return notices.filter(
    (notice) =>
      notice.tickers.includes(ticker) ||
      (notice.kind === "event" && !notice.onlyListed && held.has(notice.event.asset)),
  );
}
