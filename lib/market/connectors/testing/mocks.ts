import type { IncomingHttpHeaders } from "node:http";
import type { Market } from "../../../engine/market/market";
import { Decimal } from "../../../core/numbers/decimal";
import { addDays, MS_PER_DAY, type Day } from "../../../core/time/day";
import { instantAt, startOfDay } from "../../../core/time/instant";
import type { Answer } from "./service";

// Each service as its own documentation describes it.

export interface MockCoin {
  readonly id: string;
  /** Its rows in the market. */
  readonly asset: string;
  readonly symbol?: string;
  readonly name?: string;
  readonly categories?: readonly string[];
}

interface Gecko {
  readonly market: Market;
  /** Largest first. */
  readonly coins: readonly MockCoin[];
  readonly now: () => number;
  readonly proKey?: string;
}

const complaint = (status: number, error_code: number, error_message: string): Answer => ({
  status,
  body: { error: { status: { error_code, error_message } } },
});

export function coinGecko({ market, coins, now, proKey }: Gecko) {
  return ({ pathname, searchParams: query }: URL, headers: IncomingHttpHeaders): Answer => {
    const key = headers["x-cg-pro-api-key"];
    if (key && key !== proKey) return complaint(401, 10002, `API key ${key} is not valid`);
    if (query.get("vs_currency") !== "usd") return { status: 422, body: { error: "Missing parameter vs_currency" } };
    if (pathname === "/coins/markets") {
      const [ids, category] = [query.get("ids")?.split(","), query.get("category")];
      const [size, page] = [Math.min(250, Number(query.get("per_page") ?? 100)), Number(query.get("page") ?? 1)];
      const found = coins.filter(
        (coin) => (ids?.includes(coin.id) ?? true) && (!category || coin.categories?.includes(category)),
      );
      const listed = found.slice((page - 1) * size, page * size);
      return {
        body: listed.map(({ id, asset, symbol = asset.toLowerCase(), name = id }) => ({
          id,
          symbol,
          name,
          market_cap: 1,
        })),
      };
    }
    const coin = coins.find(({ id }) => pathname === `/coins/${id}/market_chart`);
    if (!coin) return { status: 404, body: { error: "coin not found" } };
    const days = Number(query.get("days"));
    if (days > 365 && !key) return complaint(401, 10012, "Your request exceeds the allowed time range.");
    const stamped = [...market.series(coin.asset).rows()]
      .map((row) => ({ ...row, stamp: startOfDay(addDays(row.day, 1)) as number }))
      .filter(({ stamp }) => stamp > now() - days * MS_PER_DAY && stamp + 10 * 60_000 <= now());
    const points = (value: (row: (typeof stamped)[number]) => string | undefined) =>
      `[${[...stamped.map((row) => `[${row.stamp},${value(row) ?? null}]`), `[${now()},123456.789]`]}]`;
    const caps = points(({ price, supply }) => new Decimal(price ?? 0).times(supply ?? 0).toFixed());
    return {
      body: `{"prices":${points(({ price }) => price)},"market_caps":${caps},"total_volumes":${points(({ volume }) => volume)}}`,
    };
  };
}

/** `perEuro` holds each day's units of each currency for one euro. */
export function ecb(perEuro: Record<string, Record<string, string>>, now: () => number) {
  return ({ pathname, searchParams: query }: URL): Answer => {
    if (pathname !== "/data/EXR/D..EUR.SP00.A" || query.get("format") !== "csvdata")
      return { status: 400, body: "Syntax error" };
    const rows = Object.entries(perEuro)
      .filter(([day]) => day >= query.get("startPeriod")! && day <= query.get("endPeriod")!)
      .filter(([day]) => instantAt(day as Day, { time: "16:00", zone: "Europe/Berlin" }) <= now())
      .flatMap(([day, rates]) =>
        Object.entries(rates).map(([code, rate]) => `EXR.D.${code}.EUR.SP00.A,D,${code},EUR,SP00,A,${day},${rate}`),
      );
    if (rows.length === 0) return { status: 404, body: "No results found." };
    return {
      body: ["KEY,FREQ,CURRENCY,CURRENCY_DENOM,EXR_TYPE,EXR_SUFFIX,TIME_PERIOD,OBS_VALUE", ...rows.sort(), ""].join(
        "\r\n",
      ),
    };
  };
}

/** All three at one address. */
export function allOf(services: {
  coinGecko: ReturnType<typeof coinGecko>;
  ecb: ReturnType<typeof ecb>;
  exchange?: (url: URL) => Answer;
}) {
  return (url: URL, headers: IncomingHttpHeaders): Answer => {
    if (url.searchParams.has("to")) return services.exchange?.(url) ?? { status: 503 };
    return url.pathname.startsWith("/data/") ? services.ecb(url) : services.coinGecko(url, headers);
  };
}
