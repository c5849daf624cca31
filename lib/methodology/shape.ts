import { z } from "zod";
import { methodologySchema } from "./schema";

// The schema as plain data, for what walks a document setting by setting: the form, and the difference.

export type Path = readonly (string | number)[];

export type Shape = {
  readonly schema: z.ZodType;
  /** It may be left out, and then is absent. */
  readonly isOptional?: boolean;
  /** What holds if it is left out. */
  readonly usual?: unknown;
} & (
  | { readonly kind: "text" | "flag" }
  | { readonly kind: "choice"; readonly options: readonly string[] }
  | { readonly kind: "group"; readonly settings: Readonly<Record<string, Shape>> }
  /** With `mayBeOne`, a list of one entry may be written as that entry. */
  | { readonly kind: "list" | "map"; readonly item: Shape; readonly mayBeOne?: true }
  /** Groups that the value of one setting tells apart. */
  | { readonly kind: "variants"; readonly by: string; readonly variants: Readonly<Record<string, Shape>> }
  /** One of some words, or one of some settings with a value of its own. */
  | { readonly kind: "either"; readonly options: readonly string[]; readonly settings: Readonly<Record<string, Shape>> }
);

export const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function shapeOf(given: z.core.$ZodType): Shape {
  const schema = given as z.ZodType;
  if (schema instanceof z.ZodOptional) return { ...shapeOf(schema.unwrap()), isOptional: true };
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return { ...shapeOf(schema.unwrap()), usual: schema.def.defaultValue };
  }
  if (schema instanceof z.ZodPipe) return { ...shapeOf(schema.in), schema };
  if (schema instanceof z.ZodBoolean) return { schema, kind: "flag" };
  if (schema instanceof z.ZodEnum) return { schema, kind: "choice", options: schema.options.map(String) };
  if (schema instanceof z.ZodLiteral) return { schema, kind: "choice", options: [...schema.values].map(String) };
  if (schema instanceof z.ZodArray) return { schema, kind: "list", item: shapeOf(schema.element) };
  if (schema instanceof z.ZodRecord) return { schema, kind: "map", item: shapeOf(schema.valueType) };
  if (schema instanceof z.ZodObject) {
    const settings = Object.entries<z.ZodType>(schema.shape).map(([key, setting]) => [key, shapeOf(setting)]);
    return { schema, kind: "group", settings: Object.fromEntries(settings) };
  }
  if (!(schema instanceof z.ZodUnion)) return { schema, kind: "text" };

  const shapes = schema.options.map(shapeOf);
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const by = schema.def.discriminator;
    const variants = shapes.flatMap((shape) => optionsOf(settingsOf(shape)[by]).map((name) => [name, shape]));
    return { schema, kind: "variants", by, variants: Object.fromEntries(variants) };
  }
  // Of the models' versions, the form shows the first.
  if ("formula" in settingsOf(shapes[0])) return shapes[0]!;
  const list = shapes.find(({ kind }) => kind === "list");
  if (list) return { schema, kind: "list", item: itemOf(list)!, mayBeOne: true };
  const settings = Object.fromEntries(shapes.flatMap((shape) => Object.entries(settingsOf(shape))));
  return { schema, kind: "either", options: shapes.flatMap(optionsOf), settings };
}

const optionsOf = (shape: Shape | undefined): readonly string[] => (shape?.kind === "choice" ? shape.options : []);

/** The settings of a group, or of the variant that `value` is. */
export function settingsOf(shape: Shape | undefined, value?: unknown): Readonly<Record<string, Shape>> {
  if (shape?.kind === "group") return shape.settings;
  if (shape?.kind !== "variants" || !isGroup(value)) return {};
  const name = String(value[shape.by]);
  return Object.hasOwn(shape.variants, name) ? settingsOf(shape.variants[name]) : {};
}

export const itemOf = (shape: Shape | undefined): Shape | undefined =>
  shape && "item" in shape ? shape.item : undefined;

export const isPercent = (shape: Shape | undefined): boolean =>
  shape?.kind === "text" && shape.schema.safeParse("50%").success && !shape.schema.safeParse("50").success;

export const DOCUMENT = shapeOf(methodologySchema);
export const VERSION = itemOf(settingsOf(DOCUMENT).versions)!;
