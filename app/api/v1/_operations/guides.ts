import { z } from "zod";
import { printPaper } from "@/lib/assurance/guide/print-paper";
import { readGuide } from "@/lib/assurance/guide/read-guide";
import { readStatement } from "@/lib/assurance/guide/read-statement";
import { compareVersions, readHistory, VERSION_STATUSES } from "@/lib/assurance/guide/versions";
import { documentOf } from "@/lib/methodology/edition";
import type { Paper } from "@/lib/methodology/guide/paper";
import type { Context } from "@/lib/platform/context";
import { date, FileReply, knownAtQuery, optionalText, routesOf, tickerParams } from "../_api";
import { texts } from "./shapes";

const route = routesOf("Guides", { isOpen: true });
const status = z.enum(VERSION_STATUSES).describe("An announced version is approved, and not yet in force.");

const terms = z.array(texts).describe("Each is a term and its meaning.");
const block = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("text"), text: z.string() }),
  z.object({ kind: z.literal("clauses"), clauses: z.array(z.object({ text: z.string(), cites: z.string() })) }),
  z.object({ kind: z.literal("terms"), terms }),
  z.object({ kind: z.literal("table"), columns: texts, rows: z.array(texts) }),
  z.object({
    kind: z.literal("formula"),
    caption: z.string(),
    equations: z
      .array(z.object({ left: z.string(), right: z.string(), over: z.string().optional() }))
      .describe("left = right / over. A subscript is written p_{i}."),
    symbols: terms,
  }),
]);
const paper = z.object({
  title: z.string(),
  ticker: z.string(),
  name: z.string(),
  version: z.string(),
  standing: z.string(),
  sections: z.array(z.object({ title: z.string(), basis: z.string().optional(), blocks: z.array(block) })),
});

/** At the head of each page, which may be read without the cover. */
const WARNINGS = { announced: ["Not yet in force"], superseded: ["Superseded"], ceased: ["Ceased"], "in-force": [] };

const fileName = ({ ticker, title, version }: Paper): string =>
  `${ticker}-${title.toLowerCase()}-${version}`.replace(/[^\w.]+/g, "-");

async function pdfReply({ db }: Context, shown: Paper, warnings?: string[]): Promise<FileReply> {
  return new FileReply({
    name: `${fileName(shown)}.pdf`,
    type: "application/pdf",
    body: await printPaper(db, shown, warnings),
  });
}

const listVersions = route(
  "GET /indices/{ticker}/versions",
  {
    params: tickerParams,
    id: "listVersions",
    summary: "The versions of an index's methodology, oldest first.",
    query: z.object({ knownAt: knownAtQuery }),
    reply: z.object({
      ticker: z.string(),
      versions: z.array(
        z.object({
          version: z.string(),
          status,
          effective: date,
          until: date.optional().describe("Its last day, once that has passed."),
          summary: z.string().optional(),
        }),
      ),
    }),
  },
  async ({ context, params, query }) => {
    const { index, versions } = await readHistory(context, params.ticker, query.knownAt);
    return { ticker: index.ticker, versions: versions.map((one) => ({ ...one, ...one.version })) };
  },
);

const guide = route(
  "GET /indices/{ticker}/guide",
  {
    params: tickerParams,
    id: "readGuide",
    summary: "The index guide of one version.",
    query: z.object({
      version: optionalText("By default the one in force."),
      knownAt: knownAtQuery,
      format: z.enum(["json", "pdf", "yaml"], "format must be json, pdf or yaml.").default("json"),
    }),
    reply: paper.extend({ status }),
    files: { "application/pdf": "The guide.", "application/yaml": "That version's methodology document." },
  },
  async ({ context, params, query: { version, knownAt: at, format } }) => {
    const { paper, shown } = await readGuide(context, params.ticker, { version, at });
    if (format === "json") return { ...paper, status: shown.status };
    if (format === "pdf") return pdfReply(context, paper, WARNINGS[shown.status]);
    const name = `${fileName({ ...paper, title: "methodology" })}.yaml`;
    return new FileReply({ name, type: "application/yaml", body: documentOf(shown) });
  },
);

const comparison = route(
  "GET /indices/{ticker}/comparison",
  {
    params: tickerParams,
    id: "compareVersions",
    summary: "How two versions of an index's methodology differ.",
    query: z.object({
      from: optionalText("By default the version before `to`."),
      to: optionalText("By default the latest version."),
      knownAt: knownAtQuery,
    }),
    reply: z.object({
      ticker: z.string(),
      from: z.string(),
      to: z.string(),
      differences: z.array(
        z.object({
          section: z.string(),
          text: z.string(),
          touches: z.enum(["composition", "calculation", "policy", "wording"]),
        }),
      ),
    }),
  },
  async ({ context, params, query }) => {
    const history = await readHistory(context, params.ticker, query.knownAt);
    const { before, after, differences } = compareVersions(history, query);
    return { ticker: history.index.ticker, from: before.version.version, to: after.version.version, differences };
  },
);

const statement = route(
  "GET /indices/{ticker}/statement",
  {
    params: tickerParams,
    id: "readStatement",
    summary: "An index's benchmark statement.",
    description: "Its reviews are recorded in the register statement-reviews.",
    query: z.object({
      knownAt: knownAtQuery,
      format: z.enum(["json", "pdf"], "format must be json or pdf.").default("json"),
    }),
    reply: paper.extend({
      reviewed: date.optional(),
      due: date.optional().describe("Absent before the first review, and once the index has ceased."),
      isDue: z.boolean(),
    }),
    files: { "application/pdf": "The statement." },
  },
  async ({ context, params, query }) => {
    const { paper, ...review } = await readStatement(context, params.ticker, query.knownAt);
    return query.format === "pdf" ? pdfReply(context, paper) : { ...paper, ...review };
  },
);

export const GUIDES = [listVersions, guide, comparison, statement];
