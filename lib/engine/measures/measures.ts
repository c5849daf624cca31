import { z } from "zod";
import { getOrAdd } from "../../core/collections";
import type { Decimal } from "../../core/numbers/decimal";
import type { Needs } from "../needs";
import type { Candidate } from "../selection/candidate";
import { adtv } from "./adtv";
import { dividendYield } from "./dividend-yield";
import { fact } from "./fact";
import { floatMarketCap } from "./float-market-cap";
import { marketCap } from "./market-cap";
import { marketCapOn } from "./market-cap-on";
import type { Figures, MeasureKind, MeasureSchema } from "./measure";
import { price } from "./price";
import { totalReturn } from "./return";
import { score } from "./score";
import { volatility } from "./volatility";

const MEASURES = [
  marketCap,
  floatMarketCap,
  adtv,
  price,
  score,
  fact,
  marketCapOn,
  totalReturn,
  volatility,
  dividendYield,
] as const;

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
export const whyLacking = (by: Measure, { dates }: Figures): string | undefined => kindOf(by).lack?.(by, dates);

// A step asks for a value several times, and one from history is slow. Each review has its own dates.
const known = new WeakMap<Figures["dates"], Map<Measure, Map<Candidate, Decimal | undefined>>>();

export function valueOf(candidate: Candidate, by: Measure, figures: Figures): Decimal | undefined {
  const kind = kindOf(by);
  if (typeof by === "string") return kind.value(candidate, by, figures);
  const values = getOrAdd(
    getOrAdd(known, figures.dates, () => new Map()),
    by,
    () => new Map(),
  );
  return getOrAdd(values, candidate, () => kind.value(candidate, by, figures));
}
