import { z } from "zod";
import { proposalOfKind } from "@/lib/governance/proposals/list-proposals";
import { priorityForm, proposePriority } from "@/lib/governance/sources/priority";
import { readPriority } from "@/lib/governance/sources/read-priority";
import { readSources } from "@/lib/governance/sources/read-sources";
import { listSourceOrders } from "@/lib/calculation/source-orders";
import { date, decimal, instant, operation, simulated } from "../_api";
import { created, idParams, proposal, texts } from "./shapes";

const tag = "Sources";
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
  operation(
    {
      id: "listSourceOrders",
      method: "GET",
      path: "/source-orders",
      tag,
      isOpen: true,
      summary: "The published orders of priority among sources, latest first.",
      reply: z.object({
        orders: z.array(
          order.extend({ id: z.string(), decidedAt: instant, standing: z.enum(["coming", "present", "past"]) }),
        ),
      }),
    },
    async ({ context }) => ({ orders: await listSourceOrders(context) }),
  ),
  operation(
    {
      id: "proposeSourceOrder",
      method: "POST",
      path: "/source-orders",
      tag,
      summary: "Opens a draft for a new order of sources.",
      body: priorityForm,
      status: 201,
      reply: created,
    },
    async ({ context, input }) => ({ id: await proposePriority(context, input) }),
  ),
  operation(
    {
      id: "readSourceOrder",
      method: "GET",
      path: "/source-orders/{id}",
      tag,
      summary: "A proposed order, and what it would have done to the last thirty days.",
      params: idParams("SO-0001"),
      reply: order.extend({ proposal, replaces: texts, trial: trial.optional(), correction: z.string().optional() }),
    },
    async ({ context, params }) => {
      const proposal = await proposalOfKind(context, "priority", params.id);
      return { ...(await readPriority(context, proposal)), proposal };
    },
  ),
  operation(
    {
      id: "listScorecards",
      method: "GET",
      path: "/scorecards",
      tag,
      summary: "How each source did over the last thirty days of data.",
      reply: z.object({ simulated, from: date, through: date, scorecards: z.array(scorecard) }),
    },
    async ({ context, simulated }) => ({ ...(await readSources(context)), simulated }),
  ),
];
