import type { Calendar } from "../../engine/calendars/calendar";
import { dayOf, type Day } from "../../core/time/day";
import { exp, ln } from "./arithmetic";
import type { Company } from "./company";
import type { Action } from "./corporate-actions";
import { Random } from "./random";

// Every company is invented: one for each of these stems in each sector.

/** A year before the first review that looks back a year. */
export const BROAD_START = "2023-12-01" as Day;

const STEMS =
  `Aldermoor Brindlow Corvane Dunmarrow Elsworn Fenhallow Grayvale Hollinmere Istrelle Jorvane Kelmarsh Lindwyre
  Morrowin Nethergate Orlenne Pellworth Quillmere Rothvane Selwyre Tarnhollow`.split(/\s+/);

/** The end of a company's name and of its id, and the sector's usual dividend yield. */
const SECTORS = {
  Technology: ["Systems", "SYS", 0.005],
  Financials: ["Bancorp", "BNK", 0.035],
  "Health care": ["Medical", "MED", 0.015],
  Consumer: ["Brands", "BRD", 0.02],
  Industrials: ["Engineering", "ENG", 0.02],
  Energy: ["Petroleum", "PET", 0.045],
  Materials: ["Minerals", "MIN", 0.03],
  Telecoms: ["Telecom", "TEL", 0.04],
  Utilities: ["Power", "PWR", 0.04],
  "Real estate": ["Estates", "EST", 0.045],
} as const;

/** Taken in turn. Their number shares no factor with that of the sectors, so each country has every sector. */
const LISTINGS = [
  "XNAS",
  "XNYS",
  "XTKS",
  "XNYS",
  "XLON",
  "XPAR",
  "XNAS",
  "XETR",
  "XTSE",
  "XNYS",
  "XSWX",
  "XASX",
  "XAMS",
] as const;

export interface BroadCompany extends Company {
  readonly sector: string;
  readonly freeFloat: number;
}

/** One of each kind that a divisor absorbs, before the sandbox opens and after. */
const SCRIPTED: Readonly<Record<string, readonly Action[]>> = {
  ALDESYS: [{ date: "2024-08-06", kind: "split", ratio: 4 }],
  ALDEBNK: [{ date: "2025-02-06", kind: "share_change", ratio: 0.96 }],
  ALDEBRD: [{ date: "2025-04-08", kind: "spin_off", ratio: 0.25, other: "ZENNBRD" }],
  ALDEENG: [{ date: "2024-11-06", kind: "rights", ratio: 0.2, ofPrice: 0.75 }],
  ALDEPET: [{ date: "2025-05-06", kind: "special_dividend", ofPrice: 0.06 }],
  ALDETEL: [{ date: "2025-02-06", kind: "takeover", ofPrice: 1 }],
  ALDEEST: [{ date: "2025-08-06", kind: "split", ratio: 3 }],
  BRINSYS: [{ date: "2025-08-06", kind: "buyback", ratio: 0.05, ofPrice: 1.1 }],
  BRINBNK: [{ date: "2025-10-08", kind: "stock_dividend", ratio: 0.05 }],
};

/** Twice a year and early in a month, when no review is open for the sandbox's clock to stop for. */
function dividendsOf(yearly: number, month: number, calendar: Calendar): Action[] {
  return [2024, 2025, 2026]
    .flatMap((year) => [dayOf(year, month, 2), dayOf(year, month + 6, 2)])
    .map((day) => ({ date: calendar.addBusinessDays(day, 1), kind: "dividend", ofPrice: yearly / 2 }));
}

/** Largest first. Sizes fall as in real markets, so that the first few exceed a fund's limits. */
export function broadCompanies(calendarOf: (exchange: string) => Calendar): BroadCompany[] {
  const companies = STEMS.flatMap((stem) => Object.entries(SECTORS).map((sector) => [stem, ...sector] as const)).map(
    ([stem, sector, [trade, code, usualYield]], at): BroadCompany => {
      const [id, exchange] = [stem.slice(0, 4).toUpperCase() + code, LISTINGS[at % LISTINGS.length]!];
      const random = new Random(`${id} company`);
      const yearly = random.chance(0.8) ? usualYield * random.between(0.5, 1.5) : 0;
      return {
        ...{ id, name: `${stem} ${trade}`, exchange, sector, listed: BROAD_START },
        size: 2500 / exp(1.05 * ln(at + 1)),
        firstPrice: id in SCRIPTED ? 400 : random.between(30, 300),
        freeFloat: Math.min(1, Math.round(random.between(9, 24)) / 20),
        turnover: 0.004,
        actions: [...(yearly ? dividendsOf(yearly, 1 + (at % 6), calendarOf(exchange)) : []), ...(SCRIPTED[id] ?? [])],
      };
    },
  );
  const spunOff = { id: "ZENNBRD", name: "Zennick Brands", exchange: "XNYS", sector: "Consumer" } as const;
  return [...companies, { ...spunOff, size: 40, listed: "2025-04-07", freeFloat: 1, turnover: 0.004 }];
}
