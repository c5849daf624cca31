import { indexOf } from "../engine/testing/methodology";
import { addDays, type Day } from "../core/time/day";
import { acceptExceptions } from "../operations/decisions/accept-exceptions";
import { listExceptions } from "../governance/exceptions/read-exceptions";
import { takeFiles } from "../operations/imports/take-files";
import { fileOf } from "../market/read/input";
import type { Methodology } from "../methodology/schema";
import { writing, type Scope } from "../platform/context";
import { levelsOf } from "../publication/levels";
import { liveOf } from "./live";

/** The rows of a market folder's files, by kind, without their headings. The last columns may be left off. */
export type Files = Partial<Record<keyof typeof HEADINGS, readonly string[]>>;

const HEADINGS = {
  assets: "asset,name,class,currency,exchange,country",
  prices: "date,asset,price,supply,volume",
  fx: "date,currency,usd",
  events: "date,asset,event,ratio,amount",
  facts: "date,asset,fact,value",
  levels: "date,index,level",
  holidays: "date,calendar,status",
};

/** S01 to S20. */
export const STOCKS = Array.from({ length: 20 }, (_, at) => `S${String(at + 1).padStart(2, "0")}`);

/** Every stock by market cap, at 1000 on Monday 2021-03-01, with a level on each weekday and no review. */
export const stockIndex = (rules: Record<string, unknown> = {}, document: Record<string, unknown> = {}): Methodology =>
  indexOf(
    {
      schedule: { never: true, calendar: "weekdays" },
      close: { time: "22:00", zone: "UTC", calendar: "weekdays" },
      universe: { class: "equity" },
      corporateActions: {},
      ...rules,
    },
    { base: { date: "2021-03-01", value: 1000 }, launch: "2021-03-01", ...document },
  );

export function importRows(scope: Scope, files: Files, source = "Vendor"): ReturnType<typeof takeFiles> {
  const given = Object.entries(files)
    .filter(([, rows]) => rows.length > 0)
    .map(([kind, rows]) => {
      const heading = HEADINGS[kind as keyof Files].split(",").slice(0, rows[0]!.split(",").length);
      return { file: fileOf(`${kind}.csv`, Buffer.from([heading.join(), ...rows].join("\n"))), mapping: {} };
    });
  return takeFiles(scope, given, { source });
}

/** A live installation that has back-filled a history through a day. Each import comes on the morning after a day. */
export async function liveWith(indices: readonly Methodology[], history: Files, through: string) {
  const live = await liveOf(indices, "2021-01-01");
  const morningAfter = (day: string): void => live.setClock(`${addDays(day as Day, 1)}T06:00Z`);
  const send = (day: string, files: Files, source?: string) => {
    morningAfter(day);
    return writing(live.as("operator"), (scope) => importRows(scope, files, source));
  };
  await send(through, history);
  const open = () => listExceptions(live.as("operator"), { status: "open" });
  const holding = async () => (await open()).filter(({ holds, delays }) => holds.length + delays.length > 0);
  return {
    ...live,
    morningAfter,
    send,
    open,
    holding,
    /** The latest close, as "2021-03-08 950.00". */
    last: async (ticker = indices[0]!.ticker) => Object.values((await levelsOf(live.db, ticker)).at(-1)!).join(" "),
    accept: async () =>
      acceptExceptions(live.as("operator"), { ids: (await holding()).map(({ id }) => id), reason: "It is so." }),
  };
}
