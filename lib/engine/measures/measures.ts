import { z } from "zod";
import type { Decimal } from "../../core/numbers/decimal";
import type { Needs } from "../needs";
import type { Candidate } from "../selection/candidate";
import { adtv } from "./adtv";
import { fact } from "./fact";
import { marketCap } from "./market-cap";
import { marketCapOn } from "./market-cap-on";
import type { Figures, MeasureKind, MeasureSchema } from "./measure";
import { price } from "./price";
import { score } from "./score";

const MEASURES = [marketCap, adtv, price, score, fact, marketCapOn] as const;

export type Measure = z.output<(typeof MEASURES)[number]["schema"]>;

const KINDS = new Map<string, MeasureKind<MeasureSchema>>(
  MEASURES.map((kind) => ["value" in kind.schema ? kind.schema.value : Object.keys(kind.schema.shape)[0]!, kind]),
);
const kindOf = (by: Measure): MeasureKind<MeasureSchema> =>
  KINDS.get(typeof by === "string" ? by : Object.keys(by)[0]!)!;

const words = MEASURES.flatMap(({ schema }) => ("value" in schema ? schema.value : []));
const keyed = MEASURES.flatMap(({ schema }) => ("value" in schema ? [] : schema));
const written = keyed
  .flatMap(({ shape }) => Object.entries(shape))
  .map(([key, setting]) => `{ ${key}: ${setting instanceof z.ZodObject ? "{ … }" : "NAME"} }`);
export const measure = z.union([z.enum(words), ...keyed], {
  error: `expected one of ${[...words, ...written].join(", ")}`,
});

export const needsOfMeasure = (by: Measure): Needs => kindOf(by).needs(by);
export const nameOf = (by: Measure): string => kindOf(by).name(by);
export const describeMeasure = (by: Measure): string | undefined => kindOf(by).describe?.(by);
export const formatValue = (value: Decimal, by: Measure, currency: string): string =>
  kindOf(by).format(value, currency);
export const valueOf = (candidate: Candidate, by: Measure, figures: Figures): Decimal | undefined =>
  kindOf(by).value(candidate, by, figures);
