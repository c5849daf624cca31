import { z } from "zod";
import { priorityForm, proposePriority } from "@/lib/governance/sources/priority";
import { readPriority } from "@/lib/governance/sources/read-priority";
import { readSources } from "@/lib/governance/sources/read-sources";
import { listSourceOrders } from "@/lib/calculation/source-orders";
import { date, decimal, instant, routesOf, simulated } from "../_api";
import { created, idParams, proposal, texts } from "./shapes";
import { withProposal } from "./with-proposal";

const route = routesOf("Sources");
const count = (meaning: string): z.ZodInt => z.int().describe(meaning);
const order = z.object({ from: date, order: texts.describe("Best first."), reason: z.string() });

const scorecard = z.object({
  name: z.string(),
  place: z.int().optional().describe("In today's order, from 1."),
  lastHeard: instant.optional(),
  assets: z.int(),
  prices: count("The daily prices that it gave."),
  possible: count("Those that any source gave."),
  used: count("Its prices that count."),
  onTime: count("Its prices that came by noon UTC of the next day."),
  revised: count("Its prices that it later changed."),
  compared: count("Its prices that another source gave too."),
  agreed: count("Of those, the ones within tolerance of another source."),
  medianGap: decimal.optional(),
  rates: count("The exchange rates that it gave."),
  findings: z.int(),
  upheld: count("The data exceptions that ended in an override or in corrected data."),
});

const trial = z.object({
  from: date,
  through: date,
  changed: count("The prices and supplies that would differ."),
  largest: z.array(
    z.object({ asset: z.string(), day: date, field: z.string(), old: decimal, new: decimal, source: z.string() }),
  ),
  unheard: texts.describe("Listed sources that have never sent anything."),
  reachesPublished: z.boolean(),
});

export const SOURCES = [
  route(
    "GET /source-orders",
    {
      id: "listSourceOrders",
      summary: "The published orders of priority among sources, latest first.",
      isOpen: true,
      reply: z.object({
        orders: z.array(
          order.extend({ id: z.string(), decidedAt: instant, standing: z.enum(["coming", "present", "past"]) }),
        ),
      }),
    },
    async ({ context }) => ({ orders: await listSourceOrders(context) }),
  ),
  route(
    "POST /source-orders",
    {
      id: "proposeSourceOrder",
      summary: "Opens a draft for a new order of sources.",
      body: priorityForm,
      status: 201,
      reply: created,
    },
    async ({ context, input }) => ({ id: await proposePriority(context, input) }),
  ),
  route(
    "GET /source-orders/{id}",
    {
      id: "readSourceOrder",
      summary: "A proposed order, and what it would have done to the last thirty days.",
      params: idParams("SO-0001"),
      reply: order.extend({ proposal, replaces: texts, trial: trial.optional(), correction: z.string().optional() }),
    },
    withProposal("priority", readPriority),
  ),
  route(
    "GET /scorecards",
    {
      id: "listScorecards",
      summary: "How each source did over the last thirty days of data.",
      reply: z.object({ simulated, from: date, through: date, scorecards: z.array(scorecard) }),
    },
    async ({ context, simulated }) => ({ ...(await readSources(context)), simulated }),
  ),
];
