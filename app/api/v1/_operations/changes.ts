import { z } from "zod";
import { commentInput, commentOnConsultation } from "@/lib/governance/methodology/consultation/comment";
import { extendConsultation, extensionInput } from "@/lib/governance/methodology/consultation/extend";
import { listConsultations, readConsultation } from "@/lib/governance/methodology/consultation/read-consultations";
import { respondToComment, responseInput } from "@/lib/governance/methodology/consultation/respond";
import { backTestAgain } from "@/lib/governance/methodology/impact/work-out";
import { cessationInput, proposeCessation } from "@/lib/governance/methodology/propose-cessation";
import { changeInput, declareMaterial, proposeChange } from "@/lib/governance/methodology/propose-change";
import { launchInput, proposeLaunch } from "@/lib/governance/methodology/propose-launch";
import { readFreshDraft } from "@/lib/governance/methodology/read-draft";
import { readLifecycleProposal } from "@/lib/governance/methodology/read-proposals";
import { LIFECYCLE_KINDS } from "@/lib/governance/methodology/terms";
import { describeDifferences, type Edition } from "@/lib/methodology/difference";
import { date, instant, next, pageById, pageQuery, routesOf, simulated, tickerParams } from "../_api";

const MAX_DRAFT_BYTES = 2_000_000;

const consultationRoute = routesOf("Consultations", { isOpen: true });
const route = routesOf("Methodology changes");
const params = z.object({ id: z.string().describe("The proposal's id, such as MC-0001.") });
const drafted = {
  description: "With `amends`, it replaces that proposal's content, voids its approvals and stops its notice.",
  reply: params,
  maxBytes: MAX_DRAFT_BYTES,
  status: 201,
} as const;

const differences = z.array(z.string()).describe("What changes, in sentences.");
const sentencesOf = (editions?: { before: Edition; after: Edition }): string[] =>
  editions ? describeDifferences(editions.before, editions.after).map(({ text }) => text) : [];

const consultation = z.object({
  id: z.string(),
  kind: z.enum(["change", "cessation"]),
  ticker: z.string(),
  title: z.string(),
  reason: z.string(),
  stage: z.enum(["consulting", "deciding", "announced", "in-effect", "withdrawn"]),
  publishedAt: instant,
  commentsUntil: date.optional(),
  effective: date.optional().describe("The first day of the new version, or the last of the index."),
  successor: z.string().optional(),
});

export const CHANGES = [
  consultationRoute(
    "GET /consultations",
    {
      id: "listConsultations",
      summary: "Announced methodology changes and cessations, newest first.",
      query: z.object(pageQuery),
      reply: z.object({ simulated, consultations: z.array(consultation), next }),
    },
    async ({ context, query, simulated }) => ({
      simulated,
      ...pageById("consultations", await listConsultations(context), query),
    }),
  ),
  consultationRoute(
    "GET /consultations/{id}",
    {
      id: "readConsultation",
      summary: "One of them, with its published comments and responses.",
      params,
      reply: consultation.extend({
        differences,
        comments: z.array(
          z.object({
            name: z.string(),
            text: z.string(),
            response: z.string(),
            isOnEarlierDraft: z.boolean().describe("It was made before the proposal was announced afresh."),
          }),
        ),
      }),
    },
    async ({ context, params }) => {
      const view = await readConsultation(context, params.id);
      return { ...view, differences: sentencesOf(view.editions) };
    },
  ),
  consultationRoute(
    "POST /consultations/{id}/comments",
    {
      id: "commentOnConsultation",
      summary: "Comment, openly or in confidence.",
      params,
      body: commentInput.strict(),
    },
    ({ context, params, input, address }) => commentOnConsultation(context, params.id, input, address),
  ),
  route(
    "GET /indices/{ticker}/draft",
    {
      id: "readFreshDraft",
      summary: "What a change starts from: the latest version, as a document of its own.",
      params: tickerParams,
      reply: z.object({ ticker: z.string(), base: z.string(), version: z.string(), source: z.string() }),
    },
    ({ context, params }) => readFreshDraft(context, params.ticker),
  ),
  route(
    "POST /methodology-changes",
    {
      ...drafted,
      id: "proposeChange",
      summary: "Draft a change.",
      body: changeInput.strict(),
    },
    async ({ context, input }) => ({ id: await proposeChange(context, input) }),
  ),
  route(
    "POST /launches",
    { ...drafted, id: "proposeLaunch", summary: "Draft a new index.", body: launchInput.strict() },
    async ({ context, input }) => ({ id: await proposeLaunch(context, input) }),
  ),
  route(
    "POST /cessations",
    {
      ...drafted,
      id: "proposeCessation",
      summary: "Draft a cessation.",
      body: cessationInput.strict(),
    },
    async ({ context, input }) => ({ id: await proposeCessation(context, input) }),
  ),
  route(
    "GET /methodology-changes/{id}",
    {
      id: "readMethodologyProposal",
      summary: "A change, a launch or a cessation, with its back-test and all its comments.",
      params,
      reply: z.object({
        content: z.looseObject({ kind: z.enum(LIFECYCLE_KINDS), ticker: z.string(), reason: z.string() }),
        differences,
        day: date.optional().describe("Its date: as announced, or the earliest that it can be."),
        commentsUntil: date.optional(),
        backTest: z.unknown().describe("Absent until a worker has worked it out."),
        comments: z.array(
          z.object({
            id: z.string(),
            name: z.string(),
            email: z.string(),
            text: z.string(),
            confidential: z.boolean(),
            receivedAt: instant,
            response: z.object({ material: z.boolean(), text: z.string() }).optional(),
          }),
        ),
      }),
    },
    async ({ context, params }) => {
      const { content, editions, timetable, day, backTest, comments } = await readLifecycleProposal(context, params.id);
      const { commentsUntil } = timetable ?? {};
      return { content: { ...content }, differences: sentencesOf(editions), day, commentsUntil, backTest, comments };
    },
  ),
  route(
    "POST /methodology-changes/{id}/back-test",
    { id: "backTestAgain", summary: "Have a change or a launch back-tested again, on today's data.", params },
    ({ context, params }) => backTestAgain(context, params.id),
  ),
  route(
    "POST /methodology-changes/{id}/materiality",
    {
      id: "declareMaterial",
      summary: "Declare an editorial change material.",
      params,
      body: z.strictObject({ reason: z.string() }),
    },
    ({ context, params, body }) => declareMaterial(context, params.id, body.reason),
  ),
  route(
    "POST /consultations/{id}/extension",
    {
      id: "extendConsultation",
      summary: "Extend a consultation.",
      params,
      body: extensionInput.strict(),
    },
    ({ context, params, input }) => extendConsultation(context, params.id, input),
  ),
  route(
    "POST /consultation-comments/{comment}/response",
    {
      id: "respondToComment",
      summary: "Respond to a comment.",
      params: z.object({ comment: z.string().describe("The comment's id.") }),
      body: responseInput.strict(),
    },
    ({ context, params, input }) => respondToComment(context, params.comment, input),
  ),
];
