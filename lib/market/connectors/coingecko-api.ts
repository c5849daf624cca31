import { z } from "zod";
import { Refusal } from "../../core/errors";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { addDays, MS_PER_DAY, type Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import type { DailyRow } from "../store/copy-rows";
import type { Budget } from "./coingecko-budget";
import { positiveDecimal, type Call } from "./connector";
import { get, type Complaint } from "./http";
import { excerpt } from "./retrying";
import { PLANS, type Plan } from "./terms";

// Written against docs.coingecko.com: Authentication, Errors and Rate Limits, /coins/markets and /coins/{id}/market_chart.

const PUBLIC = { root: "https://api.coingecko.com/api/v3", header: "x-cg-demo-api-key" };
const PRO = { root: "https://pro-api.coingecko.com/api/v3", header: "x-cg-pro-api-key" };
const LARGEST_PAGE = 250;
// A daily point is stamped at midnight UTC, give or take. The last point of a reply is the present price.
const MIDNIGHT_SLACK_MS = 5 * 60_000;

// The month's calls are used up. It comes with HTTP 429, but no minute's wait helps.
const OUT_OF_CALLS = { code: "10006", waitMs: 3_600_000 };

const word = z.string().transform(excerpt);
const coins = z.array(z.object({ id: z.string().regex(/^[\w.-]{1,200}$/), symbol: word, name: word }));
export type Coin = z.output<typeof coins>[number];

const points = z.array(z.tuple([z.string().regex(/^\d{1,13}$/), z.string().nullable()]));
const chart = z.object({ prices: points, market_caps: points, total_volumes: points });

const status = z.object({ error_code: z.string().default(""), error_message: z.string() });
const complaint = z.union([
  z.object({ status }).transform((reply) => reply.status),
  z.object({ error: z.object({ status }) }).transform((reply) => reply.error.status),
  z.object({ error: z.string() }).transform(({ error }) => ({ error_code: "", error_message: error })),
]);

const ADVICE: Record<string, string> = {
  10002: "Check PLUMBLINE_COINGECKO_KEY.",
  10005: "The key's plan does not allow it.",
  10010: "The key is of a paid plan: set the feed's plan to Paid.",
  10011: "The key is of the Demo plan: set the feed's plan to Demo.",
  10012: "Ask for fewer days of history.",
};

/** JSON with each number as the text that was sent, so that none passes through a float. */
function parseExactly(text: string): unknown {
  try {
    return JSON.parse(
      text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) => (token[0] === '"' ? token : `"${token}"`)),
    );
  } catch {
    return undefined;
  }
}

function complaintIn(body: unknown): (Complaint & { code: string }) | undefined {
  const said = complaint.safeParse(body).data;
  if (!said) return undefined;
  const [code, words] = [said.error_code, excerpt(said.error_message)];
  return { code, words, waitMs: code === OUT_OF_CALLS.code ? OUT_OF_CALLS.waitMs : undefined };
}

/** A point stamped at midnight closes the day before. */
function byDayClosed(given: z.output<typeof points>): Map<Day, string | null> {
  const atMidnight = given.filter(([stamp]) => Number(stamp) % MS_PER_DAY < MIDNIGHT_SLACK_MS).reverse();
  return new Map(atMidnight.map(([stamp, value]) => [addDays(utcDay(Number(stamp) as Instant), -1), value]));
}

export class CoinGeckoApi {
  private hasCalled = false;

  constructor(
    private readonly call: Call,
    private readonly plan: Plan,
    private readonly budget: Budget,
  ) {}

  /** Nothing, where there is no such coin or category. */
  private async ask<Schema extends z.ZodType>(
    path: string,
    query: Record<string, string>,
    schema: Schema,
  ): Promise<z.output<Schema> | undefined> {
    const { call, plan } = this;
    const { root, header } = plan === "paid" ? PRO : PUBLIC;
    const key = plan === "keyless" ? undefined : call.settings.PLUMBLINE_COINGECKO_KEY;
    if (plan !== "keyless" && !key) {
      throw new Refusal(
        "unavailable",
        `The ${PLANS[plan].label} plan needs a key. Set PLUMBLINE_COINGECKO_KEY, and restart.`,
      );
    }
    this.budget.requireCall();
    if (this.hasCalled) await call.pause(60_000 / PLANS[plan].callsAMinute);
    this.hasCalled = true;
    const url = `${call.settings.PLUMBLINE_COINGECKO_URL?.replace(/\/$/, "") ?? root}${path}?${new URLSearchParams({ vs_currency: "usd", ...query })}`;
    const bodyOf = (text: string): unknown => parseExactly(key ? text.replaceAll(key, "[the key]") : text);
    const reply = await get(call, "CoinGecko", url, {
      headers: { accept: "application/json", ...(key && { [header]: key }) },
      complaintIn: (text) => complaintIn(bodyOf(text)),
    });
    if (reply.status === 200) await this.budget.spend();
    if (reply.status === 404) return undefined;

    const body = bodyOf(reply.text);
    const { success, data } = schema.safeParse(body);
    if (reply.status === 200 && success) return data;
    const said = complaintIn(body);
    const cause = said ? `"${said.words}"` : "a reply that cannot be read";
    const message = `CoinGecko answered ${path} with ${cause} (HTTP ${reply.status}). ${ADVICE[said?.code ?? ""] ?? ""}`;
    throw new Refusal("unavailable", message.trim());
  }

  /** The largest coins by market cap, of those that the filter admits. */
  async largest(count: number, filter: { ids?: string; category?: string } = {}): Promise<Coin[] | undefined> {
    const size = Math.min(count, LARGEST_PAGE);
    // A coin that changes rank between two pages comes twice.
    const found = new Map<string, Coin>();
    for (let page = 1; (page - 1) * size < count; page++) {
      const query = { ...filter, order: "market_cap_desc", per_page: String(size), page: String(page) };
      const listed = await this.ask("/coins/markets", query, coins);
      if (!listed) return undefined;
      for (const coin of listed) found.set(coin.id, coin);
      if (listed.length < size) break;
    }
    return [...found.values()].slice(0, count);
  }

  /** A coin's closes of the last so many days, oldest first. */
  async history(id: string, days: number): Promise<Omit<DailyRow, "asset">[] | undefined> {
    const query = { days: String(days), interval: "daily", precision: "full" };
    const reply = await this.ask(`/coins/${encodeURIComponent(id)}/market_chart`, query, chart);
    if (!reply) return undefined;
    const [caps, volumes] = [byDayClosed(reply.market_caps), byDayClosed(reply.total_volumes)];
    const traded = (text?: string | null): DecimalText | undefined =>
      /^0(\.0+)?$/.test(text ?? "") ? "0" : positiveDecimal(text);
    return [...byDayClosed(reply.prices)].reverse().flatMap(([day, text]) => {
      // A market cap of zero means that the supply is not known.
      const [price, cap] = [positiveDecimal(text), positiveDecimal(caps.get(day))];
      if (!price) return [];
      return {
        day,
        price,
        supply: cap && new Decimal(cap).dividedBy(price).toFixed(),
        volume: traded(volumes.get(day)),
      };
    });
  }
}
