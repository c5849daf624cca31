import { z } from "zod";
import { eventForm } from "@/lib/governance/corporate-actions/entry";
import { importCorporateActions } from "@/lib/operations/imports/import-corporate-actions";
import { amendCorporateAction, proposeCorporateAction } from "@/lib/governance/corporate-actions/propose";
import { listCorporateActions, readCorporateAction } from "@/lib/governance/corporate-actions/read";
import { MAX_EVENT_FILE_BYTES } from "@/lib/governance/corporate-actions/terms";
import { date, decimal, next, optionalText, pageOf, pageQuery, routesOf } from "../_api";
import { change, created, idParams, marketEvent, proposal, texts } from "./shapes";
import { withProposal } from "./with-proposal";

const route = routesOf("Events");
const params = idParams("EV-0001");
const term = (meaning: string): z.ZodOptional<z.ZodString> =>
  optionalText(`${meaning} As in a market folder's events file.`);
const entry = eventForm.extend({
  ratio: term("Units per unit held."),
  amount: term("Cash or a price per unit."),
  other: term("The new asset, or the acquirer."),
});

const effect = z.object({
  ticker: z.string(),
  pricedOn: date.optional().describe("The day of the prices, while it is an estimate."),
  changes: z.array(change),
  quantities: z.array(z.object({ asset: z.string(), without: decimal.optional(), with: decimal.optional() })),
  level: z.object({ without: decimal, with: decimal }).optional(),
  warnings: texts,
  refusal: z.string().optional(),
});

export const EVENTS = [
  route(
    "GET /events",
    {
      id: "listEvents",
      summary: "Every corporate action, proposed or on record, latest first.",
      query: z.object(pageQuery),
      reply: z.object({
        events: z.array(
          z.object({
            event: marketEvent,
            proposal: proposal.optional().describe("Absent for one that came as market data."),
          }),
        ),
        next,
      }),
    },
    async ({ context, query }) => {
      const { events } = await listCorporateActions(context);
      const { items, next } = pageOf(
        events,
        query,
        ({ event, proposal }) => proposal?.id ?? [event.date, event.asset, event.event, event.other].join(":"),
      );
      return { events: items, next };
    },
  ),
  route(
    "POST /events",
    {
      id: "proposeEvent",
      summary: "Opens a draft for a corporate action.",
      body: entry,
      status: 201,
      reply: created,
    },
    async ({ context, input }) => ({ id: await proposeCorporateAction(context, input) }),
  ),
  route(
    "POST /events/imports",
    {
      id: "importEvents",
      summary: "Takes in a file of corporate actions: as market data, or as drafts where they need an approval.",
      upload: "Corporate actions as CSV, in a market folder's columns.",
      // With room for a multipart form's own lines.
      maxBytes: MAX_EVENT_FILE_BYTES + 12_000,
      reply: z.object({
        opened: texts,
        recorded: z.int().describe("How many went on record with no approval."),
        known: z.int().describe("How many were there already."),
        warnings: texts,
      }),
    },
    ({ context, upload }) => importCorporateActions(context, upload),
  ),
  route(
    "GET /events/{id}",
    {
      id: "readEvent",
      summary: "A proposed corporate action, its notice periods, and what it does to each index.",
      params,
      reply: z.object({
        proposal,
        event: marketEvent,
        reason: z.string(),
        exception: z.string().optional(),
        excludes: z.boolean().optional(),
        criteria: z.record(z.string(), z.object({ met: z.boolean(), note: z.string() }).optional()).optional(),
        periods: z.array(
          z.object({ ticker: z.string(), period: z.string(), cites: z.string(), earliest: date, isKept: z.boolean() }),
        ),
        effects: z.array(effect),
        sentBack: z.array(created).describe("The reviews that approving it takes back to a draft."),
      }),
    },
    withProposal("event", readCorporateAction),
  ),
  route(
    "PUT /events/{id}",
    {
      id: "amendEvent",
      summary: "Replaces an undecided corporate action's terms, which makes it a draft again.",
      params,
      body: entry.extend({ hash: z.string().describe("The proposal's hash as you read it.") }),
    },
    ({ context, params, input }) => amendCorporateAction(context, { id: params.id, hash: input.hash }, input),
  ),
];
