import { z } from "zod";
import { reading } from "@/lib/platform/context";
import { readableIndex } from "@/lib/publication/audience";
import { tableOf } from "@/lib/publication/files/table";
import { openReviewResult, reviewResults } from "@/lib/publication/review-results";
import { date, decimal, knownAtQuery, next, pageById, pageQuery, routesOf, simulated, tickerParams } from "../_api";
import { remembered } from "../_api/remembered";
import { tableFiles, tableFormatQuery, tableReply } from "../_api/table-reply";
import { exposures } from "./shapes";

const route = routesOf("Indices", { isOpen: true });
const result = z.object({
  id: z.string(),
  effective: date.describe("It takes effect after this day's close."),
  status: z.enum(["announced", "effective", "adopted"]),
  backTested: z.boolean(),
  added: z.array(z.string()),
  removed: z.array(z.string()),
});

const list = route(
  "GET /indices/{ticker}/reviews",
  {
    id: "reviewResults",
    summary: "The additions and deletions of each review that is announced or in effect, newest first.",
    params: tickerParams,
    query: z.object({ knownAt: knownAtQuery, format: tableFormatQuery, ...pageQuery }),
    reply: z.object({ simulated, reviews: z.array(result), next }),
    files: tableFiles("A row for each addition and deletion, with no paging."),
  },
  async ({ context, params, query, simulated }) => {
    const index = await readableIndex(context, params.ticker);
    const reviews = await reviewResults(await reading(context), index, query.knownAt);
    if (query.format === "json") return { simulated, ...pageById("reviews", reviews, query) };
    const rows = reviews.flatMap(({ id: review, added, removed, ...rest }) => [
      ...added.map((asset) => ({ ...rest, review, asset, change: "added" })),
      ...removed.map((asset) => ({ ...rest, review, asset, change: "removed" })),
    ]);
    const columns = {
      review: "text",
      effective: "date",
      status: "text",
      asset: "text",
      change: "text",
      backTested: "flag",
    } as const;
    return tableReply(tableOf(`${index.ticker}-reviews`, columns, rows), query.format, simulated);
  },
);

const one = route(
  "GET /indices/{ticker}/reviews/{review}",
  {
    id: "reviewResult",
    summary: "A review that is announced or in effect, with each asset's old and new weight.",
    params: tickerParams.extend({ review: z.string().meta({ example: "2025-05" }) }),
    query: z.object({ knownAt: knownAtQuery, format: tableFormatQuery }),
    reply: result.extend({
      simulated,
      dates: z.object({ dataDate: date, announcement: date, rebalance: date }),
      turnover: decimal.optional(),
      ...exposures({ before: decimal, after: decimal }),
      assets: z.array(
        z.object({
          asset: z.string(),
          name: z.string(),
          change: z.enum(["added", "removed", "kept"]),
          before: decimal.describe("At the rebalance close, or until then at the latest one."),
          target: decimal,
          after: decimal.optional().describe("What the rebalance gave it."),
          sector: z.string().optional(),
          country: z.string().optional(),
        }),
      ),
    }),
    files: tableFiles("A row for each asset."),
  },
  async ({ context, params, query: { knownAt, format }, simulated }) => {
    const index = await readableIndex(context, params.ticker);
    const review = await openReviewResult(await reading(context), index, params.review, knownAt);
    if (format === "json") return { simulated, ...review };
    const table = tableOf(
      `${index.ticker}-review-${review.id}`,
      {
        asset: "text",
        name: "text",
        change: "text",
        before: "number",
        target: "number",
        after: "number",
        backTested: "flag",
      },
      review.assets.map((asset) => ({ ...asset, backTested: review.backTested })),
    );
    return tableReply(table, format, simulated);
  },
);

export const REVIEW_RESULTS = [list, one].map(remembered);
