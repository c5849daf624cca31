import { z } from "zod";
import { proposalOfKind } from "@/lib/governance/proposals/list-proposals";
import { readCalendar } from "@/lib/governance/reviews/calendar";
import {
  findPastReview,
  previewReview,
  readReview,
  readReviewCycle,
  type ProForma,
} from "@/lib/governance/reviews/read-review";
import { tableOf } from "@/lib/publication/files/table";
import type { FileReply } from "../_api/file-reply";
import { tableFiles, tableFormatQuery, tableReply } from "../_api/table-reply";
import { date, dayQuery, decimal, instant, routesOf, simulated, tickerParams } from "../_api";
import { exposures, proposal, reviewDates, standing, texts } from "./shapes";

const route = routesOf("Reviews");
const YEAR = "year must be from 1990 to 2199.";
const asset = z.string();

const reason = z.object({
  step: z.string(),
  verdict: z.enum(["passed", "failed", "noted"]),
  text: z.string(),
  cites: z.string(),
  value: decimal.optional(),
  threshold: decimal.optional(),
});

const proForma = z.object({
  simulated,
  ticker: z.string(),
  version: z.string(),
  outcome: z.object({
    dates: reviewDates,
    components: z
      .array(z.object({ asset, weight: decimal, quantity: decimal, capFactor: decimal, freeFloat: decimal.optional() }))
      .describe("With none, the index keeps its composition."),
    reserves: z.array(z.object({ asset, quantity: decimal })),
  }),
  impact: z
    .object({
      weights: z.array(
        z.object({ asset, change: z.enum(["added", "removed", "kept"]), before: decimal, after: decimal }),
      ),
      turnover: decimal.describe("One way."),
      level: decimal,
      divisorBefore: decimal.optional(),
      divisor: decimal,
    })
    .optional()
    .describe("What it would do at the close of its data date."),
  ...exposures({ before: decimal, after: decimal }),
  limits: z
    .array(
      z.object({
        step: z.string(),
        subject: z.string(),
        side: z.enum(["min", "max"]),
        bound: decimal,
        value: decimal.describe("Of the new weights. Where the bound is for each of many, the nearest to it."),
        headroom: decimal.describe("Zero where it binds, and below zero where it is broken."),
        nearest: z.string().optional(),
      }),
    )
    .optional(),
  warnings: z.array(z.object({ code: z.string(), text: z.string(), asset: asset.optional() })),
  overrides: texts,
  assessments: z
    .array(
      z.object({
        asset,
        selected: z.boolean(),
        current: z.boolean(),
        rank: z.number().optional(),
        figures: z.object({ price: decimal, supply: decimal, marketCap: decimal, adtv: decimal }).optional(),
        group: z.string().optional(),
        score: decimal.optional(),
        reasons: z.array(reason),
      }),
    )
    .describe("Every asset considered, and why it is in or out."),
});

const WEIGHT_FILES = tableFiles("A row for each old or new constituent.");

function weightsFile(
  { ticker, outcome, impact, assets }: ProForma,
  format: "csv" | "xlsx",
  simulated: boolean,
): Promise<FileReply> {
  const rows = impact?.weights.map((one) => ({
    ...one,
    ...assets[one.asset],
    oldWeight: one.before,
    newWeight: one.after,
  }));
  const figures = { oldWeight: "number", newWeight: "number", quantity: "number", capFactor: "number" } as const;
  const columns = { asset: "text", name: "text", change: "text", ...figures, sector: "text", country: "text" } as const;
  return tableReply(tableOf(`${ticker}-pro-forma-${outcome.dates.dataDate}`, columns, rows ?? []), format, simulated);
}

export const REVIEWS = [
  route(
    "GET /indices/{ticker}/preview",
    {
      id: "previewReview",
      summary: "What a review would do if it were held on a day's closes. It decides nothing.",
      params: tickerParams,
      query: z.object({ date: dayQuery("date", "By default the latest close."), format: tableFormatQuery }),
      reply: proForma.extend({ latest: date }),
      files: WEIGHT_FILES,
    },
    async ({ context, params, query: { date, format }, simulated }) => {
      const review = await previewReview(context, params.ticker, date);
      return format === "json" ? { ...review, simulated } : weightsFile(review, format, simulated);
    },
  ),
  route(
    "GET /reviews/{ticker}/{review}",
    {
      id: "readReview",
      summary: "A review in full: what it decides, what that does to the index, and why.",
      params: tickerParams.extend({ review: z.string().meta({ example: "2025-06" }) }),
      query: z.object({ format: tableFormatQuery }),
      reply: proForma.extend({ proposal: proposal.optional().describe("Absent in back-filled history.") }),
      files: WEIGHT_FILES,
    },
    async ({ context, params, query: { format }, simulated }) => {
      const found = await findPastReview(context, params.ticker, params.review);
      const proposal = "proposalId" in found ? await proposalOfKind(context, "review", found.proposalId) : undefined;
      const review = "proposalId" in found ? await readReview(context, proposal!) : found;
      return format === "json" ? { ...review, proposal, simulated } : weightsFile(review, format, simulated);
    },
  ),
  route(
    "GET /sittings",
    {
      id: "listSittings",
      summary: "A year's reviews by review cycle, with how each stands.",
      query: z.object({
        year: z.coerce.number({ error: YEAR }).int(YEAR).min(1990, YEAR).max(2199, YEAR).meta({ example: 2025 }),
      }),
      reply: z.object({
        sittings: z.array(
          z.array(
            z.object({
              ticker: z.string(),
              sitting: z.string(),
              status: z.string(),
              dates: reviewDates,
              announcedAt: instant,
              effectiveAt: instant,
            }),
          ),
        ),
        problems: texts.describe("Why an index's reviews are not listed."),
      }),
    },
    ({ context, query }) => readCalendar(context, query.year),
  ),
  route(
    "GET /sittings/{sitting}",
    {
      id: "readSitting",
      summary: "A family's reviews of one month, each after those that it is built on.",
      params: z.object({ sitting: z.string() }),
      reply: z.object({ proposals: z.array(standing) }),
    },
    async ({ context, params }) => ({ proposals: await readReviewCycle(context, params.sitting) }),
  ),
];
