import { z } from "zod";
import { commentOn, commentText } from "@/lib/governance/proposals/comment";
import { decide, decision } from "@/lib/operations/decisions/decide";
import { listProposals } from "@/lib/governance/proposals/list-proposals";
import { readInbox, readProposal } from "@/lib/governance/proposals/standing";
import { readUndoing } from "@/lib/governance/proposals/read-undoing";
import { readWaits } from "@/lib/governance/proposals/waits";
import { dutiesOf } from "@/lib/governance/registers/read-registers";
import { date, next, pageById, pageQuery, routesOf } from "../_api";
import { idParams, ledgerEntry, proposal, standing } from "./shapes";

const route = routesOf("Proposals");
const params = idParams("COR-0001");

export const PROPOSALS = [
  route(
    "GET /inbox",
    {
      id: "readInbox",
      summary: "Every open proposal as it stands for you, and your duties, by deadline.",
      reply: z.object({
        proposals: z.array(standing),
        waits: z
          .array(z.object({ ticker: z.string(), day: date, reason: z.string(), proposal: z.string().optional() }))
          .describe(
            "The indices whose closes, from that day, wait for a review, a corporate action or a ratification to be decided.",
          ),
        duties: z.array(
          z.object({ id: z.string(), register: z.string(), title: z.string(), due: date, isOverdue: z.boolean() }),
        ),
      }),
    },
    async ({ context }) => ({
      proposals: await readInbox(context),
      waits: await readWaits(context),
      duties: await dutiesOf(context),
    }),
  ),
  route(
    "GET /proposals",
    {
      id: "listProposals",
      summary: "Proposals of every kind, by deadline.",
      query: z.object({
        kind: proposal.shape.kind.optional(),
        status: proposal.shape.status.optional(),
        index: z.string().optional(),
        ...pageQuery,
      }),
      reply: z.object({ proposals: z.array(proposal), next }),
    },
    async ({ context, query }) => pageById("proposals", await listProposals(context, query), query),
  ),
  route(
    "GET /proposals/{id}",
    {
      id: "readProposal",
      summary: "A proposal as it stands for you, with its discussion and signatures.",
      description: "What it would do is under its kind, such as /events/{id}.",
      params,
      reply: standing.extend({
        timeline: z.array(ledgerEntry),
        undoes: z
          .array(
            z.object({
              id: z.string(),
              title: z.string(),
              loses: z.string().describe("submission, approval or announcement."),
            }),
          )
          .optional()
          .describe("What approving it would undo. Absent if that cannot be worked out at the moment."),
      }),
    },
    async ({ context, params }) => ({
      ...(await readProposal(context, params.id)),
      undoes: await readUndoing(context, params.id),
    }),
  ),
  route(
    "POST /proposals/{id}/comments",
    {
      id: "commentOnProposal",
      summary: "Comments on a proposal.",
      params,
      body: z.object({ comment: commentText }),
    },
    ({ context, params, body }) => commentOn(context, params.id, body.comment),
  ),
  route(
    "POST /decisions",
    {
      id: "decide",
      summary: "Submits, approves, sends back or withdraws proposals: all of them, or none.",
      description: "Quote each proposal's hash as you read it. If it has changed since, the answer is 409.",
      body: decision,
      reply: z.object({ proposals: z.array(proposal) }),
    },
    async ({ context, input }) => {
      await decide(context, input);
      return { proposals: await listProposals(context, { ids: input.proposals.map(({ id }) => id) }) };
    },
  ),
];
