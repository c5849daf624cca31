import { z } from "zod";
import { ASSET_CLASSES } from "@/lib/engine/market/records";
import { listAssets } from "@/lib/governance/assets/list-assets";
import { factForm, proposeFact } from "@/lib/governance/assets/propose-fact";
import { readAssetHistory, readAssetProfile } from "@/lib/governance/assets/read-profile";
import { readFact } from "@/lib/governance/assets/read-fact";
import {
  csvReply,
  date,
  dayQuery,
  decimal,
  formatQuery,
  instant,
  next,
  optionalText,
  pageOf,
  pageQuery,
  routesOf,
  simulated,
} from "../_api";
import { created, idParams, marketEvent, overrideEffect, proposal, texts } from "./shapes";
import { withProposal } from "./with-proposal";

const HISTORY_COLUMNS = ["date", "asset", "price", "supply", "volume", "source"];
const route = routesOf("Assets and facts");
const params = z.object({ asset: z.string().meta({ example: "BTC" }) });

const asset = z.object({
  asset: z.string(),
  name: z.string(),
  class: z.enum(ASSET_CLASSES),
  currency: z.string(),
  exchange: z.string().optional(),
  country: z.string().optional(),
});
const fact = z.object({ date, asset: z.string(), fact: z.string(), value: z.string() });
const values = z.object({ price: decimal.optional(), supply: decimal.optional(), volume: decimal.optional() });

export const MARKET_ASSETS = [
  route(
    "GET /market/assets",
    {
      id: "listMarketAssets",
      summary: "Every asset in the market data, by id.",
      query: z.object(pageQuery),
      reply: z.object({
        assets: z.array(asset.extend({ lastDay: date.optional(), heldBy: texts, openFindings: z.int() })),
        next,
      }),
    },
    async ({ context, query }) => {
      const { items, next } = pageOf(await listAssets(context), query, (one) => one.asset);
      return { assets: items, next };
    },
  ),
  route(
    "GET /market/assets/{asset}",
    {
      id: "readMarketAsset",
      summary:
        "An asset's facts with their dates, its corporate actions, the indices that hold it and the decisions on it.",
      params,
      reply: asset.extend({
        facts: z.array(
          fact.extend({
            source: z.string().describe("The source that sent it, or the proposal that decided it."),
            knownAt: instant,
            standing: z.enum(["present", "past", "coming", "superseded"]),
            readBy: texts,
          }),
        ),
        events: z.array(marketEvent),
        heldBy: z.array(z.object({ ticker: z.string(), since: date, weight: decimal.optional() })),
        formerly: z.array(z.object({ ticker: z.string(), joined: date, left: date })),
        proposals: z.array(proposal),
      }),
    },
    ({ context, params }) => readAssetProfile(context, params.asset),
  ),
  route(
    "GET /market/assets/{asset}/history",
    {
      id: "readAssetHistory",
      summary: "An asset's daily values before any override, oldest first, with what each source said.",
      params,
      query: z.object({
        from: dayQuery("from", "The first day."),
        to: dayQuery("to", "The last day."),
        format: formatQuery,
        ...pageQuery,
      }),
      reply: z.object({
        simulated,
        days: z.array(
          values.extend({
            date,
            source: optionalText("Whose price counts."),
            rows: z.array(values.extend({ source: z.string(), file: z.string().optional(), knownAt: instant })),
          }),
        ),
        next,
      }),
      files: { "text/csv": HISTORY_COLUMNS.join() },
    },
    async ({ context, params, query, simulated }) => {
      const { items, next } = pageOf(await readAssetHistory(context, params.asset, query), query, (day) => day.date);
      if (query.format === "json") return { simulated, days: items, next };
      const rows = items.map(({ date, price = "", supply = "", volume = "", source = "" }) => ({
        date,
        asset: params.asset,
        price,
        supply,
        volume,
        source,
      }));
      return csvReply({ name: `prices-${params.asset.replace(/\W/g, "_")}`, simulated, next }, HISTORY_COLUMNS, rows);
    },
  ),
  route(
    "POST /facts",
    {
      id: "proposeFact",
      summary: "Opens a draft that gives a fact a value from a date on.",
      body: factForm,
      status: 201,
      reply: created,
    },
    async ({ context, input }) => ({ id: await proposeFact(context, input) }),
  ),
  route(
    "GET /facts/{id}",
    {
      id: "readFact",
      summary: "A proposed value of a fact, and what it does to each index.",
      params: idParams("FA-0001"),
      reply: z.object({
        proposal,
        fact,
        replaces: fact.optional(),
        through: date.optional().describe("Its last day, if a later value is on record."),
        reason: z.string(),
        effects: z.array(overrideEffect).optional().describe("While it is undecided."),
        problem: optionalText("Why its effect cannot be worked out."),
        correction: z.string().optional(),
      }),
    },
    withProposal("fact", readFact),
  ),
];
