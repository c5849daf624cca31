import { z } from "zod";
import { findIndex } from "../../methodology/lookup";
import type { Context } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { typedText } from "../../platform/input";
import { readableIndices, type Audience } from "../audience";
import { listNotices, type Notice } from "../notices";
import { noticeFor } from "../readable-notices";
import { TOPICS, type Interest, type Topic } from "./topics";

const ALL_TOPICS = Object.keys(TOPICS) as Topic[];

export const interestInput = z.object({
  tickers: z
    .array(typedText("An index", 80), "tickers must be a list.")
    .max(1000, "Choose at most 1,000 indices.")
    .default([])
    .describe("With none, every index that may be read when the notice goes out."),
  topics: z
    .array(z.enum(ALL_TOPICS, `A topic is one of: ${ALL_TOPICS.join(", ")}.`), "topics must be a list.")
    .default([])
    .describe("With none, all."),
});

/** Only an index that the asker may read can be named. */
export async function settleInterest(
  context: Context,
  asked: Interest,
): Promise<{ tickers: string[]; topics: string[] }> {
  const indices = await readableIndices(context);
  const named = new Set(asked.tickers.map((name) => findIndex(indices, name)));
  const topics = ALL_TOPICS.filter((topic) => asked.topics.includes(topic));
  return {
    tickers: indices.filter((index) => named.has(index)).map(({ ticker }) => ticker),
    topics: topics.length === ALL_TOPICS.length ? [] : topics,
  };
}

/** The other kinds are about an index's rules or its lifecycle: changes, consultations, launches and cessations. */
const TOPIC_OF: Partial<Record<Notice["kind"], Topic>> = {
  review: "reviews",
  schedule: "reviews",
  event: "events",
  correction: "corrections",
  incident: "incidents",
};

/** A withdrawal has the topic of what it withdraws. Where that cannot be told it has none, and goes to all. */
export async function topicOf(db: Queries, { id, kind, reference }: Notice): Promise<Topic | undefined> {
  if (kind !== "withdrawal") return TOPIC_OF[kind] ?? "methodology";
  const earlier = await db.notice.findFirst({
    where: { proposalId: reference, id: { lt: id } },
    orderBy: { id: "asc" },
  });
  return earlier ? topicOf(db, await loadNotice(db, earlier.id)) : undefined;
}

export async function loadNotice(db: Queries, id: number): Promise<Notice> {
  return (await listNotices(db, { ids: [id] })).notices[0]!;
}

/** The notice as this reader may see it, if what they may see of it is what they asked for. */
export function wantedBy(
  { tickers, topics }: Interest,
  audience: Audience,
  notice: Notice,
  topic?: Topic,
): Notice | undefined {
  if (topic && topics.length > 0 && !topics.includes(topic)) return undefined;
  const shown = noticeFor(audience, notice);
  if (!shown || tickers.length === 0 || shown.tickers.length === 0) return shown;
  return shown.tickers.some((ticker) => tickers.includes(ticker)) ? shown : undefined;
}
