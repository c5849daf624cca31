import { z } from "zod";
import { countsCash } from "@/lib/engine/models/holdings/dividends";
import { endOfPrices } from "@/lib/engine/models/holdings/ended-prices";
import { Decimal } from "@/lib/core/numbers/decimal";
import { sharesOutstanding } from "@/lib/engine/models/holdings/holdings";
import { readableIndex, readableIndices } from "@/lib/publication/audience";
import { openClose } from "@/lib/publication/constituents";
import { levelsOf, listIndices } from "@/lib/publication/levels";
import { suspendedTickers } from "@/lib/calculation/suspensions";
import {
  csvReply,
  date,
  dayQuery,
  decimal,
  formatQuery,
  instant,
  knownAtQuery,
  next,
  pageOf,
  pageQuery,
  routesOf,
  simulated,
  tickerParams,
} from "../_api";
import { remembered } from "../_api/remembered";

const WEIGHT_PLACES = 18;
const COLUMNS = {
  weights: ["asset", "weight"],
  all: ["asset", "weight", "name", "price", "fx", "quantity", "cap_factor", "divisor"],
};

const route = routesOf("Indices", { isOpen: true });
const launch = date.describe("Levels before this day are back-tested.");
const rebasedOn = date.optional().describe("The series' first day, where the data does not reach the base date.");
export const variantOf = z.string().optional().describe("Of a variant: the main index, whose reviews it takes.");
export const pricesEndedOn = date
  .optional()
  .describe("The day of the last price, where no constituent has had one for over ten days. Later levels carry it.");
export const suspended = z
  .literal(true)
  .optional()
  .describe("An incident has suspended publication: no further close goes out until it resumes.");

const indices = route(
  "GET /indices",
  {
    id: "indices",
    summary: "Every index that you may read, with its latest level.",
    query: z.object({ knownAt: knownAtQuery, ...pageQuery }),
    reply: z.object({
      simulated,
      indices: z.array(
        z.object({
          ticker: z.string(),
          name: z.string(),
          family: z.string(),
          currency: z.string(),
          returnType: z.string(),
          variantOf,
          isin: z.string().optional(),
          launch,
          latest: z.object({ date, level: decimal }).optional(),
          rebasedOn,
          pricesEndedOn,
          suspended,
        }),
      ),
      next,
    }),
  },
  async ({ context, query, simulated }) => {
    const { items, next } = pageOf(await readableIndices(context), query, ({ ticker }) => ticker);
    const indices = (await listIndices(context.db, items, { at: query.knownAt })).map(
      ({ index, headline, suspended }) => ({
        ...index,
        suspended,
        variantOf: index.variantOf?.ticker,
        isin: index.identifiers.isin,
        latest: headline,
        pricesEndedOn: headline?.pricesEndedOn,
        rebasedOn: headline?.isRebased ? headline.firstDay : undefined,
      }),
    );
    return { simulated, indices, next };
  },
);

const levels = route(
  "GET /indices/{ticker}/levels",
  {
    id: "levels",
    summary: "An index's published closing levels, oldest first.",
    params: tickerParams,
    query: z
      .object({
        from: dayQuery("from", "The first day."),
        to: dayQuery("to", "The last day."),
        knownAt: knownAtQuery,
        format: formatQuery,
        ...pageQuery,
      })
      .refine(({ from, to }) => !from || !to || from <= to, "from must not be later than to."),
    reply: z.object({
      ticker: z.string(),
      simulated,
      launch,
      rebasedOn,
      pricesEndedOn,
      suspended,
      levels: z.array(z.object({ date, level: decimal })),
      next,
    }),
    files: { "text/csv": "The columns date and level." },
  },
  async ({ context, params, query, simulated }) => {
    const { from, to, knownAt: at } = query;
    const index = await readableIndex(context, params.ticker);
    const { ticker, launch } = index;
    const { items: levels, next } = pageOf(
      await levelsOf(context.db, ticker, { from, to, at }),
      query,
      ({ date }) => date,
    );
    if (query.format === "csv") {
      return csvReply(
        { name: `${ticker}-levels`, simulated, next },
        ["date", "level"],
        levels.map((row) => ({ ...row })),
      );
    }
    const { headline, suspended } = (await listIndices(context.db, [index], { at }))[0]!;
    return {
      ticker,
      simulated,
      launch,
      rebasedOn: headline?.isRebased ? headline.firstDay : undefined,
      pricesEndedOn: headline?.pricesEndedOn,
      suspended,
      levels,
      next,
    };
  },
);

const constituents = route(
  "GET /indices/{ticker}/constituents",
  {
    id: "constituents",
    summary: "An index's constituents at a day's close, largest first.",
    params: tickerParams,
    query: z.object({
      date: dayQuery(
        "date",
        "By default the latest close. A day on which the index is not calculated gives the close before.",
      ),
      timing: z
        .enum(["close", "after-close"], "timing must be close or after-close.")
        .default("close")
        .describe("after-close gives what is held once that day's rebalance or deletions are carried out."),
      columns: z.enum(["weights", "all"], "columns must be weights or all.").default("weights"),
      knownAt: knownAtQuery,
      format: formatQuery,
    }),
    reply: z.object({
      ticker: z.string(),
      simulated,
      date,
      level: decimal,
      divisor: decimal,
      pricesEndedOn,
      suspended,
      superseded: z
        .array(z.object({ level: decimal, publishedAt: instant }))
        .describe("Earlier versions of this close, oldest first."),
      constituents: z.array(
        z.object({
          asset: z.string(),
          weight: decimal,
          name: z.string(),
          price: decimal,
          fx: decimal,
          quantity: decimal,
          capFactor: decimal,
          supply: decimal.optional().describe("In an index that is weighted by free float: the shares outstanding."),
          freeFloat: decimal.optional().describe("The part of them that the quantity is."),
          dividendCash: decimal
            .optional()
            .describe(
              "Where dividends are reinvested at the close: the cash that the level counts, in the index's currency.",
            ),
        }),
      ),
    }),
    files: {
      "text/csv":
        "The columns asset and weight. With columns=all, also name, price, fx, quantity, cap_factor and divisor, supply and free_float where the index is weighted by free float, and dividend_cash where the level counts it.",
    },
  },
  async ({ context, params, query: { date, timing, columns, knownAt, format }, simulated }) => {
    const index = await readableIndex(context, params.ticker);
    const { ticker } = index;
    const close = await openClose(context.db, index, date, { at: knownAt });
    const isAfter = timing === "after-close";
    const after = isAfter ? close.afterClose : undefined;
    const divisor = (isAfter && close.changes.at(-1)?.divisor) || close.divisor;
    const hasCash = !isAfter && countsCash(index, close.day);
    const constituents = (after ?? close.constituents).map(
      ({ asset, name, weight, price, fx, quantity, capFactor, freeFloat }) => ({
        asset,
        weight: new Decimal(weight).toFixed(WEIGHT_PLACES),
        name,
        price,
        fx,
        quantity,
        capFactor,
        ...(freeFloat && { supply: sharesOutstanding({ quantity, freeFloat }), freeFloat }),
        ...(hasCash && { dividendCash: close.cash.get(asset) ?? "0" }),
      }),
    );
    if (format === "csv") {
      const rows = constituents.map((row) => ({
        ...row,
        cap_factor: row.capFactor,
        free_float: row.freeFloat,
        divisor,
        dividend_cash: row.dividendCash,
      }));
      const further = [
        ...(rows.some(({ freeFloat }) => freeFloat) ? ["supply", "free_float"] : []),
        ...(hasCash ? ["dividend_cash"] : []),
      ];
      const name = `${ticker}-constituents-${close.day}${after ? "-after-close" : ""}`;
      return csvReply({ name, simulated }, [...COLUMNS[columns], ...(columns === "all" ? further : [])], rows);
    }
    return {
      ticker,
      simulated,
      date: close.day,
      level: close.level,
      divisor,
      pricesEndedOn: endOfPrices(close.constituents, close.day),
      suspended: (await suspendedTickers(context.db, knownAt)).has(ticker) || undefined,
      superseded: close.versions.slice(0, -1),
      constituents,
    };
  },
);

export const LEVELS = [indices, levels, constituents].map(remembered);
