import { compareText } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import { addDays, daysBetween, type Day } from "../../core/time/day";
import { startOfDay, utcDay, type Instant } from "../../core/time/instant";
import type { DailyRow } from "../store/copy-rows";
import { CoinGeckoApi } from "./coingecko-api";
import { Budget, type Meter } from "./coingecko-budget";
import { coinsToFollow, type CoinCursor, type Followed, type OnRecord } from "./coingecko-coins";
import type { Call, PullResult } from "./connector";
import { PassingFault } from "./retrying";
import { FREE_HISTORY_DAYS, rowsDueAt, SPARE_CALLS, type TermsOf } from "./terms";

const ASK_AGAIN_MS = 10 * 60_000;
const LARGEST_CATEGORY = 1000;
// After so many coins in a row, it is the service that fails.
const FAILURES_IN_A_ROW = 5;
const ASSETS_NAMED = 10;
/** CoinGecko's categories, and the facts that they stand for. */
const CATEGORIES = { stablecoins: "pegged", "fiat-backed-stablecoin": "fiat_backed" };

type Members = (readonly [id: string, fact: string])[];

async function categoryMembers(api: CoinGeckoApi, notes: string[]): Promise<Members> {
  const members: Members = [];
  for (const [category, fact] of Object.entries(CATEGORIES)) {
    const coins = (await api.largest(LARGEST_CATEGORY, { category })) ?? [];
    if (coins.length === 0) notes.push(`CoinGecko has no category ${category}, so the fact ${fact} is yours to give.`);
    members.push(...coins.map(({ id }) => [id, fact] as const));
  }
  return members;
}

/** The largest coin, the others that are needed with those that failed last, and then the longest waiting. */
function inTurn([largest, ...others]: readonly Followed[], { lacking }: OnRecord): Followed[] {
  const needed = others.filter(({ canWait }) => !canWait);
  return [
    ...(largest ? [largest] : []),
    ...needed.sort((a, b) => lacking.indexOf(a.asset) - lacking.indexOf(b.asset)),
    ...others.filter(({ canWait }) => canWait).sort((a, b) => compareText(a.through ?? "", b.through ?? "")),
  ];
}

function some(coins: readonly Followed[]): string {
  const more = coins.length > ASSETS_NAMED ? ` and ${plural(coins.length - ASSETS_NAMED, "other coin")}` : "";
  return (
    coins
      .slice(0, ASSETS_NAMED)
      .map(({ asset }) => asset)
      .join(", ") + more
  );
}

/** Every close that is due and not yet pulled. A coin that fails is left for the next pull, and the others are kept. */
export async function pullCoinGecko(
  call: Call,
  terms: TermsOf<"coingecko">,
  cursor: CoinCursor,
  onRecord: OnRecord,
  meter: Meter,
): Promise<PullResult<CoinCursor>> {
  const [budget, today, notes] = [new Budget(terms.plan, meter, call.now), utcDay(call.now), [] as string[]];
  const api = new CoinGeckoApi(call, terms.plan, budget);
  const due = addDays(today, rowsDueAt(terms, addDays(today, -1)) <= call.now ? -1 : -2);
  const coins = inTurn(await coinsToFollow(api, terms, cursor, onRecord, notes), onRecord);
  const reach = terms.plan === "paid" ? Infinity : FREE_HISTORY_DAYS;

  const [pulled, failures] = [new Map<Followed, DailyRow[]>(), new Map<Followed, Refusal>()];
  let [through, members] = [due, undefined as Members | undefined];
  const isMissing = (coin: Followed): boolean => (coin.through ?? "") < through && !pulled.has(coin);

  async function pull(coin: Followed): Promise<void> {
    const { id, asset } = coin;
    // First, because a stablecoin that came without its facts would be selected like any other coin.
    if (coin.name !== undefined) members ??= await categoryMembers(api, notes);
    const history = await api.history(
      id,
      Math.min(reach, coin.through ? daysBetween(coin.through, today) : terms.historyDays),
    );
    if (!history) notes.push(`CoinGecko no longer has ${id}, so ${asset} gets no more prices.`);
    const rows = (history ?? []).filter(({ day }) => day > (coin.through ?? "") && day <= through);
    // Until the largest coin has a day, it is too early to spend calls on the others.
    if (coin === coins[0]) {
      const reached = rows.at(-1)?.day ?? coin.through;
      if (!reached) throw new Refusal("unavailable", `CoinGecko has no daily prices for ${id}.`);
      through = reached;
    }
    pulled.set(
      coin,
      rows.map((row) => ({ asset, ...row })),
    );
  }

  let [inARow, waitMs] = [0, undefined as number | undefined];
  for (const coin of coins) {
    if (inARow === FAILURES_IN_A_ROW || waitMs !== undefined || (coin.canWait && budget.left <= SPARE_CALLS)) break;
    try {
      if (isMissing(coin)) await pull(coin).then(() => (inARow = 0));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      failures.set(coin, error);
      [inARow, waitMs] = [inARow + 1, error instanceof PassingFault ? error.waitMs : undefined];
    }
    call.onStep?.(coins.length);
  }

  const lastDayOf = (coin: Followed): Day | undefined => pulled.get(coin)?.at(-1)?.day ?? coin.through;
  const newcomers = coins.filter((coin) => coin.name !== undefined && pulled.get(coin)?.length);
  const facts = (members ?? []).flatMap(([id, fact]) =>
    newcomers.flatMap((coin) =>
      coin.id === id ? { date: pulled.get(coin)![0]!.day, asset: coin.asset, fact, value: "true" } : [],
    ),
  );
  const behind = [...pulled.keys()].filter((coin) => lastDayOf(coin) === addDays(through, -1));
  if (behind.length > 0) notes.push(`There is no row of ${through} for ${some(behind)}.`);
  const waiting = coins.filter((coin) => coin.canWait && isMissing(coin));
  if (waiting.length > 0)
    notes.push(`A later day's calls will bring the rows of ${some(waiting)}, which no index holds.`);
  const untried = coins.filter((coin) => !coin.canWait && isMissing(coin) && !failures.has(coin));
  const lacking = [...untried, ...[...failures.keys()].filter(({ canWait }) => !canWait)];
  const problems = [
    through < due && `CoinGecko does not have the closes of ${due} yet.`,
    lacking.length > 0 && `The prices of ${some(lacking)} could not be had.`,
    lacking.length > 0 && [...failures.values()].at(-1)!.message,
  ].filter(Boolean);
  return {
    data: {
      prices: [...pulled.values()].flat(),
      assets: newcomers.map(({ asset, name }) => ({ asset, name: name || asset, class: "crypto", currency: "USD" })),
      facts,
    },
    cursor: Object.fromEntries(
      coins.filter(lastDayOf).map((coin) => [coin.id, { asset: coin.asset, through: lastDayOf(coin) }]),
    ),
    through: lacking.length > 0 ? undefined : startOfDay(addDays(through, 1)),
    notes,
    lacking: lacking.map(({ asset }) => asset),
    isCutShort: untried.length > 0,
    ...(problems.length > 0
      ? { nextAt: (call.now + Math.max(ASK_AGAIN_MS, waitMs ?? 0)) as Instant, problem: problems.join(" ") }
      : { nextAt: rowsDueAt(terms, addDays(due, 1)) }),
  };
}
