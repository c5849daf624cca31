import type { FxRate, Holiday } from "../../engine/market/records";
import { dayOf, weekday, yearOf, type Day } from "../../core/time/day";
import { priceText } from "./arithmetic";
import { daysFrom, LAST_DAY, through, valueOn, wander } from "./paths";
import { Random } from "./random";

/** Early enough for three months of trading before the first selection of equities. */
export const FIRST_SESSION = "2021-03-01" as Day;

/** Roughly what each was worth in US dollars. */
export const USD_VALUES = { USD: 1, EUR: 1.12, GBP: 1.3, CHF: 1.11, SEK: 0.1, CAD: 0.75, AUD: 0.68, JPY: 0.0075 };

export const EXCHANGES = {
  XNYS: { country: "US", currency: "USD" },
  XNAS: { country: "US", currency: "USD" },
  XTSE: { country: "CA", currency: "CAD" },
  XLON: { country: "GB", currency: "GBP" },
  XETR: { country: "DE", currency: "EUR" },
  XAMS: { country: "NL", currency: "EUR" },
  XPAR: { country: "FR", currency: "EUR" },
  XSWX: { country: "CH", currency: "CHF" },
  XSTO: { country: "SE", currency: "SEK" },
  XTKS: { country: "JP", currency: "JPY" },
  XASX: { country: "AU", currency: "AUD" },
  // Invented, so its calendar comes with the data. It is in a country that no index admits.
  XSIM: { country: "BM", currency: "USD" },
} as const;

export function holidays(): Holiday[] {
  const years = new Set(daysFrom(FIRST_SESSION, LAST_DAY).map(yearOf));
  return [...years].map((year) => ({ date: dayOf(year, 1, 1), calendar: "XSIM", status: "closed" }));
}

/** A rate for every weekday. The euro's go back further, for an index of digital assets in euros. */
export function fxRates(): FxRate[] {
  return Object.entries(USD_VALUES).flatMap(([currency, usd]) => {
    if (currency === "USD") return [];
    const path = through({ [FIRST_SESSION]: usd }, wander(new Random(currency), 0.004, 400));
    return daysFrom(currency === "EUR" ? "2014-11-01" : FIRST_SESSION, LAST_DAY)
      .filter((date) => weekday(date) <= 5)
      .map((date) => ({ date, currency, usd: priceText(valueOn(path, date)) }));
  });
}
