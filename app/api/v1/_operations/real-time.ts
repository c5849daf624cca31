import { z } from "zod";
import { lastTick, nextTick } from "@/lib/operations/real-time/next-tick";
import { LIVE_STATUSES, readLiveLevels, type LiveLevel } from "@/lib/publication/real-time-levels";
import { decimal, FileReply, instant, routesOf, tickerParams } from "../_api";
import { eventStream, wantsEvents } from "../_api/event-stream";
import type { Call } from "../_api/operation";

const route = routesOf("Real time", { isOpen: true });
const files = {
  "text/event-stream":
    "An event named level for each index, at once and then every 15 seconds. Its data is the level as JSON.",
};
const description =
  "With Accept: text/event-stream, as EventSource sends it, the answer is a stream. It ends when the key, the session or the licence does.";

const liveLevel = z.object({
  ticker: z.string(),
  status: z
    .enum(LIVE_STATUSES)
    .describe(
      "stale: the level is 45 seconds old, or under half of the index has a fresh price. closed: outside the index's hours. unavailable: no feed has priced it.",
    ),
  indicative: z.literal(true).describe("No real-time level is official, and none is kept."),
  level: decimal.optional(),
  time: instant.optional(),
  pricedAt: instant.optional().describe("The latest trade or quote in it."),
  coverage: decimal.optional().describe("The share of the index's value with a price from the last two minutes."),
  simulated: z.boolean().describe("True where the ticks or the market are a sandbox's."),
});

const shown = (level: LiveLevel, simulated: boolean): z.input<typeof liveLevel> => ({
  ...level,
  indicative: true,
  simulated: simulated || !!level.isSimulated,
});

/** Who may read what is asked again before each event. */
function streamOf(call: Call, names?: readonly string[]): FileReply {
  return eventStream(call.request, "level", async function* (signal) {
    const { db } = call.context;
    while (!signal.aborted) {
      const seen = await lastTick(db);
      const levels = await readLiveLevels(await call.refresh(), names);
      yield levels.map((level) => liveLevel.parse(shown(level, call.simulated)));
      await nextTick(db, seen, signal);
    }
  });
}

export const REAL_TIME = [
  route(
    "GET /indices/{ticker}/live",
    {
      id: "readLiveLevel",
      summary: "An index's indicative level, or a stream of them.",
      description,
      params: tickerParams,
      reply: liveLevel,
      files,
    },
    async (call) => {
      const names = [call.params.ticker];
      const [level] = await readLiveLevels(call.context, names);
      return wantsEvents(call.request) ? streamOf(call, names) : shown(level!, call.simulated);
    },
  ),
  route(
    "GET /live",
    {
      id: "listLiveLevels",
      summary: "The indicative levels of many indices, or a stream of them.",
      description,
      query: z.object({
        indices: z
          .string()
          .optional()
          .meta({ description: "Tickers, parted by commas. By default, all that you may read." }),
      }),
      reply: z.object({ levels: z.array(liveLevel) }),
      files,
    },
    async (call) => {
      const names = call.query.indices?.split(",").flatMap((name) => name.trim() || []);
      const levels = await readLiveLevels(call.context, names);
      return wantsEvents(call.request)
        ? streamOf(call, names)
        : { levels: levels.map((level) => shown(level, call.simulated)) };
    },
  ),
];
