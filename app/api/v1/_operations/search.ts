import { z } from "zod";
import { readAsset } from "@/lib/publication/read-asset";
import { search as find } from "@/lib/publication/search";
import { date, decimal, knownAtQuery, routesOf, simulated } from "../_api";
import { remembered } from "../_api/remembered";
import { pricesEndedOn, suspended } from "./levels";

const route = routesOf("Indices", { isOpen: true });

const search = route(
  "GET /search",
  {
    id: "search",
    summary: "The 30 indices and assets that best match a name, a ticker or an ISIN.",
    query: z.object({ q: z.string().default("").describe("Every word must match."), knownAt: knownAtQuery }),
    reply: z.object({
      found: z.array(
        z.object({
          kind: z.enum(["index", "asset"]),
          id: z.string(),
          name: z.string(),
          isin: z.string().optional(),
          pricesEndedOn,
          suspended,
        }),
      ),
    }),
  },
  async ({ context, query }) => ({ found: await find(context, query.q, query.knownAt) }),
);

const holder = z.object({ ticker: z.string(), name: z.string() });

const asset = route(
  "GET /assets/{asset}",
  {
    id: "assetHolders",
    summary: "An asset, and the indices that hold it, have held it, or are announced to.",
    params: z.object({ asset: z.string().meta({ example: "BTC" }) }),
    query: z.object({ knownAt: knownAtQuery }),
    reply: z.object({
      simulated,
      asset: z.string(),
      name: z.string(),
      class: z.string(),
      currency: z.string(),
      exchange: z.string().optional(),
      country: z.string().optional(),
      isin: z.string().optional(),
      heldBy: z.array(holder.extend({ since: date, date, weight: decimal.optional() })),
      announced: z.array(holder.extend({ change: z.enum(["added", "removed"]), effective: date })),
      formerly: z.array(holder.extend({ joined: date, left: date, backTested: z.boolean() })),
    }),
  },
  async ({ context, params, query, simulated }) => ({
    simulated,
    ...(await readAsset(context, params.asset, query.knownAt)),
  }),
);

export const SEARCH = [search, asset].map(remembered);
