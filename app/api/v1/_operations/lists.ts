import { z } from "zod";
import { LIMITS } from "@/lib/market/read/limits";
import { enterList } from "@/lib/operations/lists/enter-list";
import { previewList } from "@/lib/operations/lists/preview-list";
import { readLists } from "@/lib/operations/lists/read-lists";
import { date, dayQuery, decimal, routesOf, tickerParams } from "../_api";
import { obstacles, uploadOf, uploadQuery } from "./imports";
import { texts } from "./shapes";

const route = routesOf("Reviews");

const query = uploadQuery.extend({
  effective: dayQuery("effective", "It takes effect after this day's close. By default the file's own date."),
  fixed: dayQuery(
    "fixed",
    "Its data date, unless the file gives one. By default the effective date, or the latest close if prices do not decide its shares.",
  ),
});
const contract = {
  params: tickerParams,
  upload: "One list, or a fund's holdings, as CSV, TSV or xlsx.",
  // With room for a multipart form's own lines.
  maxBytes: LIMITS.uploadBytes + 12_000,
} as const;

const dated = z.object({
  date: date.describe("It takes effect after this day's close."),
  fixed: date.describe("Its data date."),
  by: z.enum(["weight", "shares", "neither"]),
});
const list = dated.extend({ basket: z.string() });

export const LISTS = [
  route(
    "GET /indices/{ticker}/lists",
    {
      id: "readLists",
      summary: "The lists that decide an index's constituents, latest first, and how each stands.",
      params: tickerParams,
      reply: z.object({
        basket: z.string(),
        lists: z.array(
          dated.extend({
            count: z.int(),
            review: z.string().optional().describe("Its id among the index's reviews, where it has been run."),
            status: z
              .string()
              .describe('"scheduled" until its data date has closed; "unused" if its date closed without it.'),
          }),
        ),
        members: z
          .array(z.object({ asset: z.string(), weight: decimal.optional(), shares: decimal.optional() }))
          .describe("Those of the latest list, with its shares as splits since have left them."),
      }),
    },
    ({ context, params }) => readLists(context, params.ticker),
  ),
  route(
    "POST /indices/{ticker}/lists/previews",
    {
      ...contract,
      query,
      id: "previewList",
      summary: "Sets a new list against what the index holds, and stores nothing.",
      reply: z.object({
        notes: texts,
        effect: z
          .object({
            list,
            lastClose: date.optional(),
            isLate: z.boolean().describe("Its date has closed, so only a correction can put it into effect."),
            replaces: z.boolean().describe("There is a list for that date already."),
            alsoFor: texts.describe("The other indices that follow the same basket."),
            weighedOn: date,
            turnover: decimal.describe("One way."),
            changes: z.array(
              z.object({
                asset: z.string(),
                name: z.string(),
                change: z.enum(["added", "removed", "kept"]),
                before: decimal,
                after: decimal,
              }),
            ),
            warnings: texts,
          })
          .optional()
          .describe("What it would do, if it can be entered."),
        ...obstacles,
      }),
    },
    ({ context, params, upload, query: { effective, fixed, ...reading } }) =>
      previewList(context, params.ticker, { ...uploadOf(upload, reading), effective, fixed }),
  ),
  route(
    "POST /indices/{ticker}/lists",
    {
      ...contract,
      query: query.extend({
        correction: z.enum(["true", "false"]).optional().describe("Must be true for a list whose date has closed."),
      }),
      id: "enterList",
      summary: "Stores a list, which opens its review. Nothing changes before that is approved.",
      reply: z.object({
        list,
        isNew: z.boolean().describe("It differs from the list that stood for that date."),
        proposal: z.string().optional().describe("Its review, once the closes of its data date are in."),
        correction: z.string().optional().describe("For a list whose date has closed, once a published level differs."),
      }),
    },
    ({ context, params, upload, query: { effective, fixed, correction, ...reading } }) =>
      enterList(context, params.ticker, {
        ...uploadOf(upload, reading),
        effective,
        fixed,
        asCorrection: correction === "true",
      }),
  ),
];
