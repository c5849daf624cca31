import { z } from "zod";
import { readCounterfactual } from "@/lib/governance/overrides/counterfactual";
import { overrideForm } from "@/lib/governance/overrides/entry";
import { logAsCsv, logAsWorkbook } from "@/lib/governance/overrides/export-log";
import { logFilters, readLog } from "@/lib/governance/overrides/log";
import { answer, answerOversight, judgement, overseeOverride } from "@/lib/governance/overrides/oversee";
import { attachEvidence, proposeOverride, raise, raiseClass } from "@/lib/governance/overrides/propose-override";
import { readEvidence, readOverride, readRatification, readRevocation } from "@/lib/governance/overrides/read-override";
import { proposeRevocation } from "@/lib/governance/overrides/propose-revocation";
import { MAX_EVIDENCE_BYTES } from "@/lib/governance/overrides/terms";
import { proposalOfKind } from "@/lib/governance/proposals/list-proposals";
import { XLSX_TYPE } from "@/lib/publication/files/xlsx";
import {
  date,
  decimal,
  FileReply,
  instant,
  next,
  optionalText,
  pageOf,
  pageQuery,
  routesOf,
  simulated,
  tickerParams,
} from "../_api";
import { tableFiles, tableFormatQuery } from "../_api/table-reply";
import { created, idParams, overrideEffect, proposal, texts } from "./shapes";
import { withProposal } from "./with-proposal";

const route = routesOf("Overrides");
const params = idParams("OV-0001");
const levels = z.array(z.object({ date, level: decimal }));

const logged = z.object({
  id: z.string(),
  title: z.string(),
  status: z.string(),
  subject: z.string(),
  about: optionalText("The asset, or the exchange."),
  tickers: texts,
  from: date,
  through: date,
  category: z.string(),
  class: z.string(),
  basisPoints: decimal,
  turnover: decimal,
  proposedAt: instant,
  proposer: z.string(),
  approvers: texts,
  verdict: z.string().optional(),
  query: z
    .object({ text: z.string(), isAnswered: z.boolean() })
    .optional()
    .describe("Oversight's question or objection."),
  reason: z.string(),
  plausibility: z.string(),
  clause: z.string(),
});

const READS = [
  route(
    "GET /overrides",
    {
      id: "listOverrides",
      summary: "The discretion log, newest first.",
      query: logFilters.extend({
        format: tableFormatQuery,
        ...pageQuery,
      }),
      reply: z.object({ simulated, overrides: z.array(logged), next }),
      files: tableFiles("The log."),
    },
    async ({ context, query: { format, limit, cursor, ...filters }, simulated }) => {
      const { items, next } = pageOf(await readLog(context, filters), { limit, cursor }, ({ id }) => id);
      if (format === "json") return { simulated, overrides: items, next };
      const name = `discretion-log${simulated ? "-simulated" : ""}.${format}`;
      const file =
        format === "csv"
          ? { type: "text/csv; charset=utf-8", body: logAsCsv(items) }
          : { type: XLSX_TYPE, body: await logAsWorkbook(items) };
      return new FileReply({ ...file, name, next });
    },
  ),
  route(
    "GET /overrides/{id}",
    {
      id: "readOverride",
      summary: "An override, its evidence, and its effect on each index.",
      params,
      reply: logged.extend({
        proposal,
        act: z.looseObject({ kind: z.string() }).describe("What is overridden, and with what."),
        original: optionalText("What the data says on the first day."),
        why: z.string().describe("Why it has its class."),
        effects: z.array(overrideEffect),
        evidence: z.array(z.object({ name: z.string(), size: z.int(), hash: z.string() })),
        precedents: z.array(created),
        pendingRevocation: z.string().optional(),
        pendingRatification: optionalText("It has outgrown its signatures, and this proposal asks for more."),
        correction: z.string().optional(),
      }),
    },
    async ({ context, params }) => {
      const proposal = await proposalOfKind(context, "override", params.id);
      const view = await readOverride(context, proposal);
      return { ...view, ...view.logged, act: view.entry.act, proposal };
    },
  ),
  route(
    "GET /overrides/{id}/evidence/{hash}",
    {
      id: "readOverrideEvidence",
      summary: "A file that is attached to an override.",
      params: params.extend({ hash: z.string() }),
      files: { "application/octet-stream": "The file, as it was attached." },
    },
    async ({ context, params }) => {
      const { name, bytes } = await readEvidence(context, params.id, params.hash);
      return new FileReply({ name, type: "application/octet-stream", body: bytes });
    },
  ),
  route(
    "GET /revocations/{id}",
    {
      id: "readRevocation",
      summary: "A proposal to revoke an override.",
      params: z.object({ id: z.string() }),
      reply: z.object({
        proposal,
        override: z.string(),
        reason: z.string(),
        why: optionalText("Why it needs a supervisor, though the override did not."),
      }),
    },
    withProposal("revocation", readRevocation),
  ),
  route(
    "GET /ratifications/{id}",
    {
      id: "readRatification",
      summary: "A proposal to give an override in force the signatures that it has come to need.",
      params: z.object({ id: z.string() }),
      reply: z.object({
        proposal,
        override: z.string(),
        signedAs: z.string(),
        class: z.string(),
        holds: z
          .array(z.object({ ticker: z.string(), day: date, why: z.string() }))
          .describe("Each index's first close that waits."),
      }),
    },
    withProposal("ratification", readRatification),
  ),
  route(
    "GET /indices/{ticker}/counterfactual",
    {
      id: "readCounterfactual",
      summary: "An index's levels as published, and as they would have been without discretion.",
      params: tickerParams,
      query: z.object({ without: optionalText("One override's id. By default, all are left out.") }),
      reply: z.object({ simulated, ticker: z.string(), overrides: texts, published: levels, otherwise: levels }),
    },
    async ({ context, params, query, simulated }) => ({
      ...(await readCounterfactual(context, params.ticker, query.without)),
      simulated,
    }),
  ),
];

export const OVERRIDES = [
  ...READS,
  route(
    "POST /overrides",
    {
      id: "proposeOverride",
      summary: "Opens a draft for an override.",
      body: overrideForm,
      status: 201,
      reply: created,
    },
    async ({ context, input }) => ({ id: await proposeOverride(context, input) }),
  ),
  route(
    "POST /overrides/{id}/evidence",
    {
      id: "attachOverrideEvidence",
      summary: "Attaches a file, which makes the override a draft again.",
      params,
      upload: "Any file.",
      // With room for a multipart form's own lines.
      maxBytes: MAX_EVIDENCE_BYTES + 12_000,
    },
    ({ context, params, upload }) =>
      attachEvidence(context, params.id, { name: upload.name, bytes: new Uint8Array(upload.bytes) }),
  ),
  route(
    "POST /overrides/{id}/class",
    {
      id: "raiseOverrideClass",
      summary: "Asks for more signatures on an override.",
      params,
      body: raise,
    },
    ({ context, params, input }) => raiseClass(context, params.id, input),
  ),
  route(
    "POST /overrides/{id}/verdicts",
    {
      id: "overseeOverride",
      summary: "Records oversight's word on an override that was applied.",
      params,
      body: judgement,
    },
    ({ context, params, input }) => overseeOverride(context, params.id, input),
  ),
  route(
    "POST /overrides/{id}/answers",
    {
      id: "answerOversight",
      summary: "Answers oversight's question or objection.",
      params,
      body: answer,
    },
    ({ context, params, input }) => answerOversight(context, params.id, input),
  ),
  route(
    "POST /overrides/{id}/revocations",
    {
      id: "proposeRevocation",
      summary: "Proposes to revoke an override.",
      params,
      body: z.object({ reason: z.string() }),
      status: 201,
      reply: created,
    },
    async ({ context, params, body }) => ({ id: await proposeRevocation(context, params.id, body.reason) }),
  ),
];
