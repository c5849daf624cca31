import { decimal } from "@/app/api/v1/_api/fields";
import type { JsonSchema } from "@/app/api/v1/_api/openapi";

export interface Field {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

const asSchema = (part: unknown): JsonSchema | undefined =>
  part && typeof part === "object" && !Array.isArray(part) ? (part as JsonSchema) : undefined;

const formsOf = (schema: JsonSchema): JsonSchema[] | undefined => schema.anyOf ?? schema.oneOf;
const partOf = ({ items, additionalProperties }: JsonSchema): JsonSchema | undefined =>
  asSchema(items) ?? asSchema(additionalProperties);

export const valuesOf = (schema: JsonSchema): unknown[] =>
  schema.enum ?? ("const" in schema ? [schema.const] : valuesIn(formsOf(schema) ?? [partOf(schema)]));
const valuesIn = (parts: readonly (JsonSchema | undefined)[]): unknown[] => [
  ...new Set(parts.flatMap((part) => (part ? valuesOf(part) : []))),
];

const isDecimal = ({ pattern }: JsonSchema): boolean => pattern === decimal.meta()?.pattern;

export function typeOf(schema: JsonSchema): string {
  const [forms, part] = [formsOf(schema), partOf(schema)];
  if (forms) return [...new Set(forms.map(typeOf))].join(" or ");
  if (schema.type === "array") return part ? `${typeOf(part)}[]` : "array";
  if (part?.type && !schema.properties) return `map of ${typeOf(part)}`;
  return isDecimal(schema) ? "decimal" : (schema.format ?? String(schema.type ?? "any"));
}

/** The fields of each form that a value, or each of its items, can take. */
export function fieldSetsOf(schema: JsonSchema): Field[][] {
  const { properties, required = [] } = schema;
  if (!properties) return (formsOf(schema) ?? [partOf(schema)]).flatMap((part) => (part ? fieldSetsOf(part) : []));
  const fields = Object.entries(properties).map(([name, part]) => ({
    name,
    schema: asSchema(part) ?? {},
    isRequired: required.includes(name),
  }));
  return fields.length > 0 ? [fields] : [];
}

const SAMPLES: Record<string, unknown> = {
  date: "2025-06-30",
  "date-time": "2025-06-30T17:00:00Z",
  email: "name@example.com",
  decimal: "1.5",
  integer: 1,
  number: 1,
  boolean: true,
};

/** A value of the right shape, with only what is required. Text is left for the reader to fill in. */
export function sampleOf(schema: JsonSchema): unknown {
  const [form] = formsOf(schema) ?? [];
  if (schema.example !== undefined) return schema.example;
  if (form) return sampleOf(form);
  if (schema.type === "array") return [sampleOf(partOf(schema) ?? {})];
  if (schema.type !== "object") return valuesOf(schema)[0] ?? SAMPLES[typeOf(schema)] ?? "…";
  const fields = schema.properties ? (fieldSetsOf(schema)[0] ?? []) : [];
  return Object.fromEntries(
    fields.filter(({ isRequired }) => isRequired).map(({ name, schema }) => [name, sampleOf(schema)]),
  );
}
