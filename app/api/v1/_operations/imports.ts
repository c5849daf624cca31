import { z } from "zod";
import { DEFAULT_SOURCE } from "@/lib/engine/market/sources";
import { importFile, type Upload } from "@/lib/operations/imports/import-file";
import { listImports, readImport } from "@/lib/operations/imports/list-imports";
import { previewFile } from "@/lib/operations/imports/preview-file";
import { SETTING_INPUTS } from "@/lib/operations/imports/terms";
import { CLOSE_STATUSES } from "@/lib/operations/monitoring/closes";
import { LIMITS } from "@/lib/market/read/limits";
import { date, decimal, instant, next, optionalText, routesOf } from "../_api";
import { idParams, texts } from "./shapes";

const route = routesOf("Imports");
const names = z.record(z.string(), z.string());

const namesQuery = (name: string, description: string): z.ZodOptional<z.ZodType<Record<string, string>, string>> =>
  z
    .string()
    .transform((text, context) => {
      try {
        return names.parse(JSON.parse(text));
      } catch {
        context.addIssue({ code: "custom", message: `${name} must be a JSON object of texts.` });
        return z.NEVER;
      }
    })
    .optional()
    .describe(description);

export const uploadQuery = z.object({
  source: optionalText(`Who gave the data. By default "${DEFAULT_SOURCE}".`),
  ...SETTING_INPUTS,
  columns: namesQuery("columns", 'The field of a column, by its heading or number, as JSON: {"Fixing":"price"}.'),
  tickers: namesQuery(
    "tickers",
    "The asset that a ticker stands for where its dates do not say, or that a second spelling stands for, as JSON.",
  ),
});
const contract = {
  query: uploadQuery,
  upload: "Market data as CSV, TSV or xlsx.",
  // With room for a multipart form's own lines.
  maxBytes: LIMITS.uploadBytes + 12_000,
} as const;

export const uploadOf = (file: Upload, { source, ...mapping }: z.output<typeof uploadQuery>): Upload => ({
  ...file,
  source,
  mapping,
});

const mapping = z
  .record(z.string(), z.union([z.string(), names]).optional())
  .describe("By the parameters of an import.");
const published = z.array(z.object({ ticker: z.string(), from: date, through: date }));
const held = z
  .array(
    z.object({
      ticker: z.string(),
      status: z.enum(CLOSE_STATUSES),
      day: date.optional().describe("Its oldest close that has not gone out."),
      owed: z.int().describe("How many of its closes are due."),
      reason: z.string(),
      about: z.object({ kind: z.string(), id: z.string() }).optional().describe("What it waits for."),
      link: optionalText("The path of the page on which that is settled."),
    }),
  )
  .describe(
    "The indices that do not close, and why. A preview has no `about` or `link` for what the import will open.",
  );
const delayed = z
  .array(z.object({ tickers: texts, reason: z.string(), finding: z.string().optional(), link: z.string().optional() }))
  .describe(
    "Suspect values behind published levels. No correction is proposed on one until its data exception is settled.",
  );
const outcome = {
  saved: z
    .object({ rows: z.int(), records: z.int() })
    .optional()
    .describe("How many daily rows and other records were new."),
  correction: optionalText("The open correction, if published levels no longer follow from their inputs."),
  adopted: texts.describe("The indices that gained a history."),
  published,
  held,
  delayed,
  drafts: texts.describe("The proposals opened for corporate actions still to come."),
  notes: texts,
};
const pastImport = z.object({
  id: z.string(),
  source: z.string(),
  importedAt: instant,
  importedBy: z.string().optional(),
  files: z.array(
    z.object({
      name: z.string(),
      sha256: z.string(),
      asset: z.string().optional(),
      kind: z.string(),
      mapping,
      rows: z.int(),
      records: z.int(),
    }),
  ),
  ...outcome,
});

/** What can keep a file from being read. */
export const obstacles = {
  question: z
    .object({
      text: z.string(),
      answers: z.array(z.object({ label: z.string(), mapping })),
      typed: z.string().optional(),
      alsoNeeds: optionalText("The parameter that is likely to be asked for next."),
    })
    .optional()
    .describe(
      "What the file leaves open. Send it again with an answer's parameters, or with the one named in `typed`.",
    ),
  badRows: z.array(z.object({ line: z.int(), cause: z.string() })).optional(),
  refusal: z.string().optional(),
};

const preview = z.object({
  source: z.string(),
  mapping,
  columns: z.array(
    z.object({
      key: z.string(),
      heading: z.string(),
      field: z.string().optional(),
      asset: z.string().optional(),
      examples: texts,
    }),
  ),
  fields: texts,
  notes: texts,
  contents: z
    .object({
      tables: z.array(
        z.object({
          kind: z.string(),
          count: z.int(),
          columns: texts,
          rows: z.array(z.record(z.string(), z.string().optional())),
        }),
      ),
      from: date.optional(),
      through: date.optional(),
      assetCount: z.int(),
      newAssetCount: z.int(),
      newAssets: texts,
    })
    .optional()
    .describe("What it holds, with the first rows, if it can be imported."),
  outcome: z
    .object({
      isNew: z.boolean(),
      adopted: texts,
      published,
      held,
      delayed,
      draftCount: z.int().describe("How many proposals it would open for corporate actions."),
      correction: z
        .object({
          id: optionalText("If it is open already."),
          title: z.string(),
          tickers: texts,
          levels: z
            .array(z.object({ ticker: z.string(), days: z.int(), day: date, old: decimal, new: decimal }))
            .describe("Each index's largest difference, if past rebalances stand."),
        })
        .optional(),
    })
    .optional()
    .describe("What the import would do now. It comes with `contents`, unless other writers were busy."),
  ...obstacles,
});

export const IMPORTS = [
  route(
    "POST /imports/previews",
    {
      ...contract,
      id: "previewImport",
      summary: "Reads a file as an import would, says which closes that would publish or hold, and stores nothing.",
      reply: preview,
    },
    ({ context, upload, query }) => previewFile(context, uploadOf(upload, query)),
  ),
  route(
    "POST /imports",
    {
      ...contract,
      id: "importFile",
      summary: "Imports all of a file, or nothing. It can be repeated without effect.",
      description:
        "A refusal lists the bad rows, or names the command line's option that settles an ambiguity: `--dates` is the parameter `dates`.",
      reply: z.object({ id: optionalText("Absent if nothing in it was new."), ...outcome }),
    },
    ({ context, upload, query }) => importFile(context, uploadOf(upload, query)),
  ),
  route(
    "GET /imports",
    {
      id: "listImports",
      summary: "The imports that brought something new, latest first.",
      query: z.object({ cursor: z.string().max(20).optional().describe("The `next` of the page before.") }),
      reply: z.object({ imports: z.array(pastImport), next }),
    },
    ({ context, query }) => listImports(context, query.cursor),
  ),
  route(
    "GET /imports/{id}",
    {
      id: "readImport",
      summary: "An import's files, and what came of it.",
      params: idParams("IM-000001"),
      reply: pastImport,
    },
    ({ context, params }) => readImport(context, params.id),
  ),
];
