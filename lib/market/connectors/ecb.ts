import Papa from "papaparse";
import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { FxRate } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import { addDays, isDay, later, type Day } from "../../core/time/day";
import { instantAt, startOfDay, utcDay, type Instant } from "../../core/time/instant";
import { isRateDay } from "../checks/rates";
import { positiveDecimal, type Call, type PullResult } from "./connector";
import { get } from "./http";
import { excerpt } from "./retrying";
import type { TermsOf } from "./terms";

// Written against data.ecb.europa.eu/help/api: Data, and Status codes.

const ROOT = "https://data-api.ecb.europa.eu/service";
/** Daily, any currency, against the euro, the reference rate. */
const SERIES = "EXR/D..EUR.SP00.A";
const COLUMNS = ["CURRENCY", "TIME_PERIOD", "OBS_VALUE"] as const;
// The rates appear at about 16:00.
const DUE = { time: "16:15", zone: "Europe/Berlin" };
const ASK_AGAIN_MS = 5 * 60_000;
const PLACES = 18;

/** The last day that had rates. */
export interface RateCursor {
  readonly through?: Day;
}

/** The ECB gives units for one euro, and the store wants dollars for one unit. */
function ratesIn(text: string): FxRate[] {
  if (!text.trim()) return [];
  const { data, meta } = Papa.parse<Record<(typeof COLUMNS)[number], string>>(text, {
    header: true,
    delimiter: ",",
    skipEmptyLines: true,
  });
  const missing = COLUMNS.find((column) => !meta.fields?.includes(column));
  if (missing) throw new Refusal("unavailable", `The ECB's reply cannot be read: it has no column ${missing}.`);
  // A day without a fixing has an empty value, or NaN.
  const fixings = data.filter(
    (row) => isDay(row.TIME_PERIOD ?? "") && /^[A-Z]{3}$/.test(row.CURRENCY) && positiveDecimal(row.OBS_VALUE),
  );
  return [...groupBy(fixings, (row) => row.TIME_PERIOD as Day)].flatMap(([date, rows]) => {
    const dollars = rows.find((row) => row.CURRENCY === "USD")?.OBS_VALUE;
    if (!dollars) return [];
    return rows.map(({ CURRENCY, OBS_VALUE }) => {
      const [currency, perEuro] = CURRENCY === "USD" ? ["EUR", 1] : [CURRENCY, OBS_VALUE];
      return { date, currency, usd: new Decimal(dollars).dividedBy(perEuro).toDecimalPlaces(PLACES).toFixed() };
    });
  });
}

async function fetchRates(call: Call, startPeriod: Day, endPeriod: Day): Promise<FxRate[]> {
  const query = new URLSearchParams({ startPeriod, endPeriod, format: "csvdata", detail: "dataonly" });
  const { status, text } = await get(
    call,
    "The ECB",
    `${call.settings.PLUMBLINE_ECB_URL?.replace(/\/$/, "") ?? ROOT}/data/${SERIES}?${query}`,
  );
  // It does not page, and answers 404 to a query that finds nothing.
  if (status === 404) return [];
  if (status !== 200) throw new Refusal("unavailable", `The ECB answered "${excerpt(text)}" (HTTP ${status}).`);
  return ratesIn(text).filter(({ date }) => date >= startPeriod && date <= endPeriod);
}

export async function pullEcb(call: Call, terms: TermsOf<"ecb">, cursor: RateCursor): Promise<PullResult<RateCursor>> {
  const today = utcDay(call.now);
  const due = instantAt(today, DUE) <= call.now ? today : addDays(today, -1);
  let lastFixing = due;
  while (!isRateDay(lastFixing)) lastFixing = addDays(lastFixing, -1);
  let nextFixing = addDays(due, 1);
  while (!isRateDay(nextFixing)) nextFixing = addDays(nextFixing, 1);

  const from = cursor.through ? addDays(cursor.through, 1) : terms.from;
  const fx = from <= lastFixing ? await fetchRates(call, from, due) : [];
  const reached = fx.map(({ date }) => date).reduce(later, addDays(from, -1));
  const harvest = { data: { fx }, cursor: fx.length > 0 ? { through: reached } : cursor, notes: [] };
  if (reached >= lastFixing) return { ...harvest, through: startOfDay(nextFixing), nextAt: instantAt(nextFixing, DUE) };
  return {
    ...harvest,
    through: fx.length > 0 ? startOfDay(addDays(reached, 1)) : undefined,
    nextAt: (call.now + ASK_AGAIN_MS) as Instant,
    problem: `The ECB does not have the rates of ${lastFixing} yet.`,
  };
}
