import { z } from "zod";
import { readableIndex } from "@/lib/publication/audience";
import { changesOf } from "@/lib/calculation/changes";
import { listIndices } from "@/lib/publication/levels";
import {
  date,
  dayQuery,
  decimal,
  knownAtQuery,
  next,
  pageOf,
  pageQuery,
  routesOf,
  simulated,
  tickerParams,
} from "../_api";
import { remembered } from "../_api/remembered";
import { pricesEndedOn, suspended, variantOf } from "./levels";
import { change, texts } from "./shapes";

const route = routesOf("Indices", { isOpen: true });
const fraction = decimal.optional();

const readIndex = route(
  "GET /indices/{ticker}",
  {
    params: tickerParams,
    id: "readIndex",
    summary: "What an index is, and where it stands.",
    query: z.object({ knownAt: knownAtQuery }),
    reply: z.object({
      simulated,
      ticker: z.string(),
      aliases: texts,
      name: z.string(),
      family: z.string(),
      summary: z.string().optional(),
      currency: z.string(),
      returnType: z.string(),
      variantOf,
      variants: texts.optional().describe("The tickers of its document's variants."),
      identifiers: z
        .record(z.string(), z.string().optional())
        .describe("Any of isin, sedol, wkn, bloomberg and reuters."),
      guide: z.string().optional(),
      base: z.object({ date, value: decimal.optional(), divisor: decimal.optional().describe("In place of a value.") }),
      launch: date.describe("Levels before this day are back-tested."),
      cessation: z.object({ lastDay: date }).optional(),
      versions: z.array(z.object({ version: z.string(), effective: date })),
      pricesEndedOn,
      suspended,
      latest: z
        .object({
          date,
          level: decimal,
          firstDay: date,
          change: z.object({ day: fraction, yearToDate: fraction, year: fraction }).describe("As fractions."),
        })
        .optional(),
    }),
  },
  async ({ context, params, query, simulated }) => {
    const index = await readableIndex(context, params.ticker);
    const { headline, suspended } = (await listIndices(context.db, [index], { at: query.knownAt }))[0]!;
    return {
      ...index,
      simulated,
      base: { date: index.base.date, value: index.base.value?.toFixed(), divisor: index.base.divisor?.toFixed() },
      variantOf: index.variantOf?.ticker,
      variants: index.variants?.map(({ ticker }) => ticker),
      latest: headline,
      pricesEndedOn: headline?.pricesEndedOn,
      suspended,
    };
  },
);

const listChanges = route(
  "GET /indices/{ticker}/changes",
  {
    params: tickerParams,
    id: "listChanges",
    summary: "Every change to an index's holdings or divisor, oldest first.",
    query: z.object({
      from: dayQuery("from", "The first day."),
      to: dayQuery("to", "The last day."),
      knownAt: knownAtQuery,
      ...pageQuery,
    }),
    reply: z.object({
      ticker: z.string(),
      simulated,
      changes: z.array(
        change.extend({ cause: z.string(), reviewId: z.string().optional(), added: texts, removed: texts }),
      ),
      next,
    }),
  },
  async ({ context, params, query, simulated }) => {
    const { ticker } = await readableIndex(context, params.ticker);
    const numbered = (await changesOf(context.db, ticker, { at: query.knownAt })).map((one, number) => ({
      ...one,
      number,
    }));
    const within = numbered.filter(({ day }) => day >= (query.from ?? day) && day <= (query.to ?? day));
    const { items, next } = pageOf(within, query, ({ number }) => number);
    return { ticker, simulated, changes: items, next };
  },
);

export const INDEX_DETAILS = [readIndex, listChanges].map(remembered);
