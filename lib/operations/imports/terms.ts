import { z } from "zod";
import type { FileKind } from "../../engine/market/kinds";
import { DEFAULT_SOURCE } from "../../engine/market/sources";
import { SETTINGS, TEXT_SETTINGS, type Mapping } from "../../market/read/mapping";
import { typedText } from "../../platform/input";

const MOST_NAMES = 200;

export const sourceInput = typedText("The source", 200).transform((name) => name || DEFAULT_SOURCE);
export const fileNameInput = typedText("The file's name", 255).transform((name) => name || "upload");

const pairs = (what: string): z.ZodOptional<z.ZodType<Record<string, string>>> =>
  z
    .record(typedText(what, 1000), typedText(what, 1000).min(1, `${what} is empty.`))
    .refine((given) => Object.keys(given).length <= MOST_NAMES, `More than ${MOST_NAMES} names are given.`)
    .optional();

export const SETTING_INPUTS = Object.fromEntries<z.ZodOptional<z.ZodType<string, string>>>([
  ...Object.entries(SETTINGS).map(
    ([name, { label, choices }]) => [name, z.enum(Object.keys(choices)).optional().describe(`${label}.`)] as const,
  ),
  ...Object.entries(TEXT_SETTINGS).map(
    ([name, { label }]) => [name, typedText(label, 200).optional().describe(`${label}.`)] as const,
  ),
]);

export const mappingInput = z.object({
  ...SETTING_INPUTS,
  columns: pairs("A column's name"),
  tickers: pairs("A ticker"),
}) as z.ZodType<Mapping>;

/** A file of an import, as it is kept. */
export interface ImportedFile {
  readonly name: string;
  readonly sha256: string;
  readonly kind: FileKind;
  /** If it was named apart from the file. */
  readonly asset?: string;
  /** A hash of its headings. */
  readonly layout: string;
  /** What was answered, and the formats that the file showed. */
  readonly mapping: Mapping;
  /** How many of its daily rows and of its other records were new. */
  readonly rows: number;
  readonly records: number;
}
