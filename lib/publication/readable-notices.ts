import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import type { Context } from "../platform/context";
import { audienceOf, tickersOf, type Audience } from "./audience";
import { listNotices, upcomingFor, type Notice, type NoticeBody } from "./notices";
import { namesHidden, redact } from "./redaction";

type Addressed = NoticeBody & { readonly tickers: readonly string[] };

function trimmed<Shown extends Addressed>(audience: Audience, notice: Shown): Shown {
  if (audience.hidden.length === 0) return notice;
  const readable = tickersOf(audience);
  const tickers = notice.tickers.filter((ticker) => readable.includes(ticker));
  return {
    ...notice,
    tickers,
    title: namesHidden(audience, notice.title) ? `A notice about ${tickers.join(", ") || "the indices"}` : notice.title,
    text: redact(audience, notice.text),
    ...(notice.kind === "correction" && { levels: notice.levels.filter(({ ticker }) => readable.includes(ticker)) }),
  };
}

/** A notice as this audience may read it, with no trace of a hidden index. Nothing, if it is about those alone. */
export function noticeFor<Shown extends Addressed>(audience: Audience, notice: Shown): Shown | undefined {
  const shown = trimmed(audience, notice);
  return shown.tickers.length > 0 || notice.tickers.length === 0 ? shown : undefined;
}

export async function readableNotices(
  context: Context,
  filter: Parameters<typeof listNotices>[1] = {},
): Promise<{ notices: Notice[]; hasMore: boolean }> {
  const audience = await audienceOf(context);
  const among = tickersOf(audience);
  if (filter.ticker && !among.includes(filter.ticker)) return { notices: [], hasMore: false };
  const { notices, hasMore } = await listNotices(context.db, { ...filter, among });
  return { notices: notices.map((notice) => trimmed(audience, notice)), hasMore };
}

/** What is coming up for an index that the reader may read. */
export async function readableUpcoming(
  context: Context,
  ticker: string,
  lastClose: Day,
  at?: Instant,
): Promise<Notice[]> {
  const audience = await audienceOf(context);
  if (!tickersOf(audience).includes(ticker)) return [];
  return (await upcomingFor(context.db, ticker, lastClose, at)).map((notice) => trimmed(audience, notice));
}
