import { z } from "zod";
import { addFeed, changeFeed, switchFeed } from "@/lib/operations/feeds/configure";
import { MOST_TICKS, pushedTicks, pushTicks } from "@/lib/operations/feeds/push";
import { FEED_HEALTHS, readFeeds } from "@/lib/market/feeds/read-feeds";
import { CLOSE_STATUSES } from "@/lib/operations/monitoring/closes";
import { pullNow, readOperations, retryNow } from "@/lib/operations/monitoring/operations";
import { feedTerms } from "@/lib/market/connectors/terms";
import { date, decimal, instant, routesOf } from "../_api";
import { texts } from "./shapes";

const route = routesOf("Feeds and operations");
const params = z.object({ name: z.string().meta({ example: "kraken" }) });

const feed = z.object({
  name: z.string(),
  terms: z.record(z.string(), z.union([z.string(), z.int()])).describe("Its settings."),
  health: z.enum(FEED_HEALTHS),
  through: instant.optional().describe("It has no more to give on anything up to this moment."),
  heardAt: instant.optional(),
  problem: z.string().optional(),
  failingSince: instant.optional(),
  notes: texts.describe("What it left out, and why."),
  gaps: z
    .array(z.object({ asset: z.string(), from: instant, to: instant }))
    .describe("The trades that an exchange no longer listed, as found in the last 7 days."),
  lacking: texts.describe("The assets whose daily rows its last pull could not get."),
  callsThisMonth: z.int().optional().describe("The calls that count against CoinGecko's monthly quota."),
});

const close = z.object({
  ticker: z.string(),
  status: z.enum(CLOSE_STATUSES),
  day: date.optional().describe("The oldest missed close, or else today's, or else the next."),
  closesAt: instant.optional(),
  owed: z.int().describe("How many closes are due and not published."),
  reason: z.string().optional(),
  about: z.object({ kind: z.string(), id: z.string() }).optional().describe("What it waits for."),
  last: z.object({ day: date, level: decimal, publishedAt: instant }).optional(),
});

export const FEEDS = [
  route(
    "GET /operations",
    {
      id: "readOperations",
      summary: "Today's closes, what is late or held and why, and when each job last ran.",
      reply: z.object({
        now: instant,
        closes: z.array(close),
        jobs: z.array(z.object({ job: z.string(), secondsAgo: z.int(), problem: z.string().optional() })),
      }),
    },
    ({ context }) => readOperations(context),
  ),
  route(
    "POST /operations/retry",
    {
      id: "retryOperations",
      summary: "Publishes the closes that can go out, and pulls the feeds that fail or are overdue.",
      reply: z.object({ published: z.int(), pulling: texts }),
    },
    ({ context }) => retryNow(context),
  ),
  route(
    "GET /feeds",
    { id: "listFeeds", summary: "Each feed, and how it is doing.", reply: z.object({ feeds: z.array(feed) }) },
    async ({ context }) => ({ feeds: await readFeeds(context) }),
  ),
  route(
    "POST /feeds",
    { id: "addFeed", summary: "Adds a feed, which is pulled at once.", body: feedTerms },
    ({ context, input }) => addFeed(context, input),
  ),
  route(
    "PUT /feeds",
    { id: "changeFeed", summary: "Replaces the settings of the feed that they name.", body: feedTerms },
    ({ context, input }) => changeFeed(context, input),
  ),
  route(
    "DELETE /feeds/{name}",
    { id: "removeFeed", summary: "Removes a feed. What it has brought stays on record.", params },
    ({ context, params }) => switchFeed(context, params.name, "remove"),
  ),
  route(
    "POST /feeds/{name}/pause",
    { id: "pauseFeed", summary: "Stops a feed. No close waits for its trades or rates.", params },
    ({ context, params }) => switchFeed(context, params.name, "pause"),
  ),
  route(
    "POST /feeds/{name}/resume",
    { id: "resumeFeed", summary: "Starts a paused feed, which catches up.", params },
    ({ context, params }) => switchFeed(context, params.name, "resume"),
  ),
  route(
    "POST /feeds/{name}/pull",
    { id: "pullFeed", summary: "Has a worker pull a feed now.", params },
    ({ context, params }) => pullNow(context, params.name),
  ),
  route(
    "POST /feeds/{name}/ticks",
    {
      id: "pushTicks",
      summary: "Takes trades and quotes for a pushed feed, all or none.",
      description: `Send them oldest first, up to ${MOST_TICKS} of each at a time. A request can be repeated without effect. In a quiet market, send an empty one every 15 seconds: it says that nothing is on its way, so that closes need not wait.`,
      params,
      body: pushedTicks,
      maxBytes: 8 * 2 ** 20,
      reply: z.object({ added: z.int(), repeated: z.int() }),
    },
    ({ context, params, input }) => pushTicks(context, params.name, input),
  ),
];
