import { z } from "zod";
import {
  columnsOf,
  dataKind,
  FILE_KINDS,
  isNumeric,
  type DataColumn,
  type FileKind,
  type MarketRecords,
  type RecordOf,
} from "../../engine/market/kinds";
import { CORPORATE_ACTION_KINDS } from "../../engine/market/records";
import { daysBetween } from "../../core/time/day";
import { day, decimal, dividendFields, holdingFields, month, outcomeFields } from "../../ledger/stored-shapes";

// The evidence file. docs/reference/proof.md says what each field means.

export const FORMAT = "plumbline-evidence";
export const VERSION = 1;
export const MAX_EVIDENCE_BYTES = 256 * 2 ** 20;
const LONGEST_OVERRIDE_DAYS = 400;

const text = z.string();
const hash = text.regex(/^[0-9a-f]{64}$/, "expected a SHA-256 hash");
const time = z.iso.datetime();
const path = z.array(hash).max(64);
const list = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodReadonly<z.ZodArray<z.ZodObject<Shape, z.core.$strict>>> => z.array(z.strictObject(shape)).readonly();

/** A ledger entry's leaf, with its path to the checkpoint's root. */
const entry = z.strictObject({
  sequence: z.int().positive(),
  at: time,
  type: text,
  subject: text,
  role: text.optional(),
  commits: hash.optional(),
  engine: text.optional(),
  seal: hash,
  path,
});

/** A statement's path to the root that a ledger entry commits to. */
const inclusion = z.strictObject({ position: z.int().nonnegative(), size: z.int().positive(), path, entry });

const methodology = z.strictObject({
  index: text,
  version: text,
  source: text,
  /** Absent where passages on indices that the reader may not see are left out, so that it has another hash. */
  entry: entry.optional(),
});

function cellsOf(kind: FileKind): z.ZodRawShape {
  // A tick's figures may be what made it unreadable.
  const isTick = dataKind(kind).supersedes === "by joining";
  const cellOf = (column: DataColumn): z.ZodType => {
    const { type } = column;
    if (typeof type !== "string") return z.enum(type);
    return type === "day" ? day : type === "flag" ? z.boolean() : isNumeric(column) && !isTick ? decimal : text;
  };
  const cells = columnsOf(kind).map((one) => [one.name, one.isOptional ? cellOf(one).optional() : cellOf(one)]);
  return { ...Object.fromEntries(cells), ...(isTick && { unreadable: text.optional() }) };
}

/** Every file lists these kinds. It leaves out any other of which it has no records, as do files from before that kind. */
const ALWAYS_LISTED = ["prices", "assets", "facts", "events", "fx", "holidays", "trades", "quotes"] as const;
export type Inputs = Partial<MarketRecords> & {
  readonly [Kind in (typeof ALWAYS_LISTED)[number]]: readonly RecordOf<Kind>[];
} & {
  /** Where an override excludes a source: what each one said, latest first, and its place in the order of priority. */
  readonly sources: readonly (RecordOf<"prices"> & { source: string; rank: number })[];
};
const inputs = z.strictObject({
  ...Object.fromEntries(FILE_KINDS.map((kind) => [kind, list(cellsOf(kind)).optional()])),
  ...Object.fromEntries(ALWAYS_LISTED.map((kind) => [kind, list(cellsOf(kind))])),
  sources: list({ ...cellsOf("prices"), source: text, rank: z.int() }),
}) as z.ZodType as z.ZodType<Inputs>;

const span = { id: text, from: day, through: day };
const about = { ...span, asset: text };
const override = z
  .discriminatedUnion("kind", [
    z.strictObject({
      ...about,
      kind: z.literal("input"),
      field: z.enum(["price", "supply", "volume"]),
      value: decimal.optional(),
    }),
    z.strictObject({ ...span, kind: z.literal("rate"), currency: text, value: decimal }),
    z.strictObject({ ...about, kind: z.literal("fact"), fact: text, value: text.optional() }),
    z.strictObject({
      ...about,
      kind: z.literal("event"),
      event: z.enum(CORPORATE_ACTION_KINDS),
      ratio: decimal.optional(),
      amount: decimal.optional(),
    }),
    z.strictObject({ ...span, kind: z.literal("source"), source: text, asset: text.optional() }),
    z.strictObject({ ...about, kind: z.literal("force"), selected: z.boolean() }),
    z.strictObject({ ...about, kind: z.literal("weight"), weight: decimal }),
    z.strictObject({ ...about, kind: z.literal("delete"), exitPrice: decimal.optional() }),
    z.strictObject({ ...span, kind: z.literal("skip"), month }),
    z.strictObject({
      ...span,
      kind: z.literal("move"),
      month,
      announcement: day.optional(),
      rebalance: day.optional(),
    }),
  ])
  .refine(({ from, through }) => daysBetween(from, through) < LONGEST_OVERRIDE_DAYS, "expected a year at most");

const review = z.strictObject({
  dates: outcomeFields.dates,
  /** By the rules alone, in adopted history; by people; or by the rules again, under a correction. */
  decided: z.enum(["adopted", "approved", "rerun"]),
  /** The review's own, or the correction's. */
  proposal: text.optional(),
  components: outcomeFields.components.readonly(),
  reserves: hash,
  inclusion,
});

const common = {
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  index: text,
  name: text,
  installation: z.enum(["live", "sandbox"]),
  simulated: z.boolean(),
  engine: text,
  methodology,
  review,
  discretion: list({ summary: text, indices: z.array(text).readonly(), override }),
  approvals: list({ proposal: text, step: z.enum(["submitted", "approved"]), role: text, at: time, entry }),
  inputs,
  checkpoint: text,
  key: text,
  signature: text.regex(/^[0-9a-f]{128}$/, "expected an Ed25519 signature"),
};

export const closeEvidence = z.strictObject({
  ...common,
  kind: z.literal("close"),
  date: day,
  level: decimal,
  divisor: decimal,
  adopted: z.boolean(),
  publishedAt: time,
  correction: text.optional(),
  composition: list({ ...holdingFields, price: decimal, priceDate: day.optional(), fx: decimal }),
  exitPrices: list({ asset: text, price: decimal }),
  /** The cash that the level counts, where dividends are reinvested at the close. */
  dividends: list(dividendFields).optional(),
  changes: list({ date: day, cause: text, text }),
  inclusion,
});

export const reviewEvidence = z.strictObject({
  ...common,
  kind: z.literal("review"),
  parents: z.array(methodology).readonly(),
  /** The dates that it was run on. The review itself may move its rebalance. */
  scheduled: outcomeFields.dates,
  held: list({ index: text, assets: z.array(text).readonly() }),
});

export const evidenceSchema = z.discriminatedUnion("kind", [closeEvidence, reviewEvidence]);

export type Evidence = z.output<typeof evidenceSchema>;
export type CloseEvidence = z.output<typeof closeEvidence>;
export type ReviewEvidence = z.output<typeof reviewEvidence>;
export type ProvenEntry = z.output<typeof entry>;
export type Inclusion = z.output<typeof inclusion>;
export type MethodologyDocument = z.output<typeof methodology>;

/** What the file's signature is of. No checkpoint begins so, and therefore neither can pass for the other. */
export const signedText = (digest: string): string => `${FORMAT} ${VERSION}\n${digest}\n`;
