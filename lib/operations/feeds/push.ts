import { z } from "zod";
import { Refusal } from "../../core/errors";
import { formatNumber } from "../../core/numbers/format";
import { formatInstant, isoInstant, type Instant } from "../../core/time/instant";
import { parseTime, TIME_EXAMPLE } from "../../market/read/times";
import { stageTicks } from "../../market/store/staged-ticks";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { inTurn } from "../../platform/database/in-turn";
import { parseInput } from "../../platform/input";
import { loadFeed } from "../../market/feeds/store";

export const MOST_TICKS = 10_000;
// How far a sender's clock may run ahead, and how long a tick may be on its way.
const SLACK_MS = 5000;

/** The error of a value, which names its place among thousands. */
const expected = (what: string): { error: (issue: { path?: PropertyKey[] }) => string } => ({
  error: ({ path = [] }) => `${z.core.toDotPath(path) || "The body"}: expected ${what}.`,
});
const name = (what: string): z.ZodString =>
  z.string(expected(what)).regex(/^[^\s\p{C}]([^\p{C}]{0,62}[^\s\p{C}])?$/u, expected(what));
const venue = (what: string): z.ZodString => name(what).toLowerCase();

const AMOUNT = expected('a decimal above zero as a string, such as "0.25"');
const amount = z.string(AMOUNT).regex(/^(?=.*[1-9])\d{1,30}(\.\d{1,30})?$/, AMOUNT);

const TIME = expected(`a time with an offset, such as ${TIME_EXAMPLE}`);
const moment = z.string(TIME).max(40, TIME).transform(parseTime).pipe(z.string(TIME));

const common = {
  time: moment,
  asset: name("an asset's id"),
  id: name("an id of up to 64 characters, as a string").optional().describe("Tells apart equal ticks of one moment."),
};
const trade = z.object(
  {
    ...common,
    exchange: venue("an exchange's name"),
    price: amount,
    size: amount,
    received: moment.optional().describe("When you received it. By default, when Plumbline did."),
  },
  expected("a trade"),
);
const quote = z.object(
  { ...common, platform: venue("a platform's name"), bid: amount, ask: amount },
  expected("a quote"),
);

const LIST = expected(`a list of at most ${formatNumber(String(MOST_TICKS))}`);

export const pushedTicks = z.strictObject(
  {
    trades: z.array(trade, LIST).max(MOST_TICKS, LIST).default([]),
    quotes: z.array(quote, LIST).max(MOST_TICKS, LIST).default([]),
  },
  expected("trades, quotes or both, and nothing else"),
);

function readTicks(input: unknown, now: Instant): z.output<typeof pushedTicks> {
  const ticks = parseInput(pushedTicks, input);
  const latest = isoInstant((now + SLACK_MS) as Instant);
  for (const [kind, list] of Object.entries(ticks)) {
    const at = list.findIndex(({ time }) => time > latest);
    if (at >= 0) throw new Refusal("invalid-input", `${kind}[${at}].time is later than now, ${formatInstant(now)}.`);
  }
  return ticks;
}

/** Takes trades and quotes, all or none. Those that it has already are passed over, so a request can be sent again. */
export async function pushTicks(
  context: Context,
  feed: string,
  input: unknown,
): Promise<{ added: number; repeated: number }> {
  authorise(context, "import market data");
  const { db, now } = await reading(context);
  const { terms, paused } = await loadFeed(db, feed);
  if (terms.connector !== "push") throw new Refusal("conflict", `${feed} is pulled, and takes nothing that is pushed.`);
  if (paused) throw new Refusal("conflict", `${feed} is paused.`);
  const { trades, quotes } = readTicks(input, now);

  const arrival = isoInstant(now);
  const stamped = trades.map((one) => ({ ...one, received: one.received ?? arrival }));
  // A tick that is sent again waits for any writer that is sealing it.
  const added = await inTurn(context.db, `ticks of ${feed}`, () =>
    context.db.$transaction((all) => stageTicks(all, feed, { trades: stamped, quotes }), { timeout: 120_000 }),
  );
  // A sender that is catching up has got as far as its latest tick. An empty request says that it has no more.
  const times = [...trades, ...quotes].map(({ time }) => Date.parse(time));
  const through = new Date(Math.min(now - SLACK_MS, times.length > 0 ? Math.max(...times) : now));
  await db.$executeRaw`
    UPDATE "Feed" SET "heardAt" = ${new Date(now)}, through = greatest(through, ${through}) WHERE name = ${feed}`;
  return { added, repeated: trades.length + quotes.length - added };
}
