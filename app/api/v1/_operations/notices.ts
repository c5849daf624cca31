import { z } from "zod";
import { Refusal } from "@/lib/core/errors";
import { utcDay } from "@/lib/core/time/instant";
import { withRevisions } from "@/lib/governance/reviews/calendar-revisions";
import { readClientCalendar } from "@/lib/governance/reviews/client-calendar";
import { icalendarOf } from "@/lib/governance/reviews/icalendar";
import { reading, type Context } from "@/lib/platform/context";
import { readableIndex } from "@/lib/publication/audience";
import { atomOf, type Channel } from "@/lib/publication/delivery/atom";
import { noticeJson } from "@/lib/publication/delivery/notice-json";
import { sandboxWarning } from "@/lib/platform/mail/sandbox-warning";
import { readableNotices } from "@/lib/publication/readable-notices";
import {
  date,
  dayQuery,
  decimal,
  FileReply,
  instant,
  knownAtQuery,
  next,
  numberCursor,
  optionalText,
  Problem,
  routesOf,
  simulated,
} from "../_api";
import { marketEvent, reviewDates, texts } from "./shapes";

const route = routesOf("Notices", { isOpen: true });
const index = optionalText("A ticker. By default, every index that you may read.");
const feedQuery = z.object({
  index,
  ask: z
    .literal("key", "ask must be key.")
    .optional()
    .describe("Makes a feed reader or a calendar ask for a password, which is an API key. Any name will do."),
});

export const notice = z.object({
  id: z.int(),
  kind: z
    .string()
    .describe(
      "review, schedule, event, methodology, consultation, launch, cessation, sources, correction, incident or withdrawal.",
    ),
  reference: z.string().describe("The decision or incident that it is about."),
  title: z.string(),
  text: z.string(),
  tickers: texts,
  publishedAt: z.string().meta({ format: "date-time" }),
  isWithdrawn: z.boolean().describe("A later notice withdrew it."),
  effective: date.optional().describe("Of a review, a corporate action, a change of methodology or a cessation."),
  consultation: optionalText("The id under /consultations that has it in full."),
  weights: z
    .array(
      z.object({ asset: z.string(), name: z.string(), change: z.enum(["added", "removed", "kept"]), weight: decimal }),
    )
    .optional(),
  event: marketEvent.optional(),
  levels: z
    .array(z.object({ ticker: z.string(), days: z.int(), day: date, old: decimal, new: decimal }))
    .optional()
    .describe("Of a correction: each index's largest difference."),
  isRestated: z.boolean().optional(),
});

const tickerOf = async (context: Context, name?: string): Promise<string | undefined> =>
  name && (await readableIndex(context, name)).ticker;

async function channelOf(
  context: Context,
  origin: string,
  file: string,
  what: string,
  query: z.output<typeof feedQuery>,
): Promise<Channel & { ticker?: string }> {
  if (query.ask && !context.actor) {
    throw new Problem(401, "Give an API key as the password.", { "www-authenticate": 'Basic realm="Plumbline"' });
  }
  const ticker = await tickerOf(context, query.index);
  return {
    ticker,
    title: `${ticker ?? "Plumbline"} ${what}`,
    url: `${origin}/api/v1/${file}${ticker ? `?index=${ticker}` : ""}`,
    origin,
    warning: await sandboxWarning(context.db, "feed"),
  };
}

export const NOTICES = [
  route(
    "GET /notices",
    {
      id: "listNotices",
      summary: "What has been announced, newest first and 60 to a page.",
      query: z.object({
        index,
        upcoming: z
          .enum(["true", "false"], "upcoming must be true or false.")
          .optional()
          .describe("Only the reviews and corporate actions that stand and take effect today or later, all at once."),
        knownAt: knownAtQuery,
        cursor: numberCursor,
      }),
      reply: z.object({ simulated, notices: z.array(notice), next }),
    },
    async ({ context, query: { index, upcoming, knownAt: at, cursor }, simulated }) => {
      const upcomingOn = upcoming === "true" ? utcDay(at ?? (await reading(context)).now) : undefined;
      const { notices, hasMore } = await readableNotices(context, {
        ticker: await tickerOf(context, index),
        upcomingOn,
        at,
        before: cursor,
      });
      return { simulated, notices: notices.map(noticeJson), next: hasMore ? String(notices.at(-1)!.id) : undefined };
    },
  ),
  route(
    "GET /notices/{id}",
    {
      id: "readNotice",
      summary: "One notice. A webhook carries the same.",
      params: z.object({ id: z.string().meta({ example: "1" }) }),
      reply: notice.extend({ simulated }),
    },
    async ({ context, params: { id }, simulated }) => {
      const [found] = /^\d{1,9}$/.test(id) ? (await readableNotices(context, { ids: [Number(id)] })).notices : [];
      if (!found) throw new Refusal("not-found", "There is no such notice.");
      return { ...noticeJson(found), simulated };
    },
  ),
  route(
    "GET /notices.atom",
    {
      id: "noticesFeed",
      summary: "The latest 60 notices, as a feed.",
      query: feedQuery,
      files: { "application/atom+xml": "Atom (RFC 4287)." },
    },
    async ({ context, query, origin }) => {
      const channel = await channelOf(context, origin, "notices.atom", "notices", query);
      const body = atomOf(channel, (await readableNotices(context, { ticker: channel.ticker })).notices);
      return new FileReply({ type: "application/atom+xml; charset=utf-8", body });
    },
  ),
  route(
    "GET /calendar",
    {
      id: "reviewCalendar",
      summary: "When reviews are announced and take effect.",
      query: z.object({
        index,
        from: dayQuery("from", "The first rebalance day. By default three months ago."),
        to: dayQuery("to", "The last. By default a year ahead."),
      }),
      reply: z.object({
        from: date,
        to: date,
        reviews: z.array(
          z.object({ ticker: z.string(), dates: reviewDates, announcedAt: instant, effectiveAt: instant }),
        ),
        problems: texts.describe("Why an index's reviews are not listed."),
      }),
    },
    ({ context, query }) => readClientCalendar(context, query),
  ),
  route(
    "GET /calendar.ics",
    {
      id: "reviewCalendarFeed",
      summary: "Announcements and rebalances from three months ago to a year ahead, for a calendar to subscribe to.",
      query: feedQuery,
      files: { "text/calendar": "iCalendar (RFC 5545)." },
    },
    async ({ context, query, origin }) => {
      const { ticker, ...channel } = await channelOf(context, origin, "calendar.ics", "reviews", query);
      const { reviews } = await readClientCalendar(context, { index: ticker });
      const body = icalendarOf(channel, await withRevisions(context.db, reviews), utcDay((await reading(context)).now));
      return new FileReply({
        name: `${ticker ?? "plumbline"}-reviews.ics`,
        type: "text/calendar; charset=utf-8",
        body,
      });
    },
  ),
];
