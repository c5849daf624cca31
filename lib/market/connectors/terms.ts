import { z } from "zod";
import { addDays, type Day } from "../../core/time/day";
import { instantAt, type Instant } from "../../core/time/instant";
import { dayInput, typedText, wholeNumber } from "../../platform/input";
import { EXCHANGES, unknownExchange } from "./exchanges";

// What each connector can be told. Addresses and keys are not here: they come from the environment alone,
// so that no page can show a key or send it elsewhere.

export const CONNECTORS = {
  coingecko: { label: "CoinGecko", gives: "Daily prices, market caps and volumes of the largest coins." },
  ecb: { label: "ECB", gives: "The European Central Bank's daily reference rates." },
  exchange: { label: "Exchange", gives: "One exchange's trades, read every 15 seconds through ccxt." },
  push: { label: "Pushed", gives: "Trades and quotes that your own program sends to the API." },
} as const;
export type ConnectorName = keyof typeof CONNECTORS;

/** The calls are the lowest that CoinGecko has stated for each. Without a key it counts none by the month. */
export const PLANS = {
  keyless: { label: "No key", callsAMinute: 5, callsAMonth: Infinity },
  demo: { label: "Demo", callsAMinute: 30, callsAMonth: 10_000 },
  paid: { label: "Paid", callsAMinute: 250, callsAMonth: 100_000 },
} as const;
export type Plan = keyof typeof PLANS;

export const FREE_HISTORY_DAYS = 365;

/** What a day costs beside its coins: the lists, the coins that the catalogue names, and some attempts. */
export const SPARE_CALLS = 22;
const mostCoins = (plan: Plan): number => Math.floor(PLANS[plan].callsAMonth / 31) - SPARE_CALLS;

const entriesOf = (text: string): string[] => text.split(/[,\n]/).flatMap((entry) => entry.trim() || []);

function listOf(what: string, entry: RegExp, example: string): z.ZodString {
  return typedText(what, 4000).superRefine((text, context) => {
    const wrong = entriesOf(text).find((one) => !entry.test(one));
    if (wrong) context.addIssue({ code: "custom", message: `${what}: "${wrong}" should look like ${example}.` });
  });
}

/** "a=B, c" as [["a", "B"], ["c"]]. */
export const assignmentsIn = (text: string): [name: string, asset?: string][] =>
  entriesOf(text).map((entry) => entry.split(/\s*=\s*/) as [string, string?]);

const coinGecko = z
  .object({
    connector: z.literal("coingecko"),
    plan: z.enum(Object.keys(PLANS) as Plan[], "The plan must be keyless, demo or paid.").default("keyless"),
    coins: wholeNumber("The number of coins", 2000).default(150),
    historyDays: wholeNumber("The days of history", 10_000).default(FREE_HISTORY_DAYS),
    /** When the rows of the day before are in, in UTC. CoinGecko's cache lets go of them by 00:40. */
    dueAt: z
      .string()
      .regex(/^(?!00:0)([01]\d|2[0-3]):[0-5]\d$/, "The rows must be due at a time from 00:10 to 23:59.")
      .default("00:40"),
    assets: listOf("Coins and their assets", /^[a-z0-9._-]+\s*=\s*[^\s=]{1,64}$/, "the-open-network=TON").default(""),
  })
  .refine(
    ({ plan, historyDays }) => plan === "paid" || historyDays <= FREE_HISTORY_DAYS,
    `CoinGecko gives more than ${FREE_HISTORY_DAYS} days of history only on a paid plan.`,
  )
  .superRefine(({ plan, coins }, context) => {
    if (coins <= mostCoins(plan)) return;
    const message = `A coin costs a call a day, so the ${PLANS[plan].label} plan's calls last a month for at most ${mostCoins(plan)} coins.`;
    context.addIssue({ code: "custom", message });
  });

const ecb = z.object({ connector: z.literal("ecb"), from: dayInput("The first day").prefault("2014-01-01") });

const exchange = z.object({
  connector: z.literal("exchange"),
  exchange: typedText("The exchange", 40)
    .toLowerCase()
    .refine((name) => Object.hasOwn(EXCHANGES, name), { error: ({ input }) => unknownExchange(input) })
    .describe(`One of ${Object.keys(EXCHANGES).join(", ")}.`),
  pairs: listOf("The pairs", /^[\w.-]+\/[A-Z]{3,5}(\s*=\s*[^\s=]{1,64})?$/, "BTC/USD, or MIOTA/USD=IOTA").refine(
    (text) => entriesOf(text).length > 0,
    "Give at least one pair, such as BTC/USD.",
  ),
});

const push = z.object({
  connector: z.literal("push"),
  name: typedText("The name", 40)
    .toLowerCase()
    .regex(/^[a-z0-9][a-z0-9-]*$/, "The name must be letters, digits and hyphens, such as otc-desk."),
});

export const feedTerms = z.discriminatedUnion("connector", [coinGecko, ecb, exchange, push], "Choose a connector.");
export type FeedTerms = z.output<typeof feedTerms>;
export type TermsOf<Name extends ConnectorName> = Extract<FeedTerms, { connector: Name }>;

export const bringsTicks = ({ connector }: FeedTerms): boolean => connector === "exchange" || connector === "push";

/** A feed's name, which is also the source of all that it brings. */
export function feedName(terms: FeedTerms): string {
  if (terms.connector === "push") return terms.name;
  return terms.connector === "exchange" ? terms.exchange : CONNECTORS[terms.connector].label;
}

export const rowsDueAt = ({ dueAt }: TermsOf<"coingecko">, day: Day): Instant =>
  instantAt(addDays(day, 1), { time: dueAt, zone: "UTC" });

export interface Pair {
  readonly symbol: string;
  readonly asset: string;
  readonly currency: string;
}

export function pairsOf({ pairs }: TermsOf<"exchange">): Pair[] {
  return assignmentsIn(pairs).map(([symbol, asset]) => {
    const [base, currency] = symbol.split("/") as [string, string];
    return { symbol, asset: asset ?? base, currency };
  });
}
