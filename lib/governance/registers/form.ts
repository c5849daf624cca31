import type { Day } from "../../core/time/day";

export interface Person {
  readonly id: string;
  readonly name: string;
}

interface Kinds {
  line: string;
  text: string;
  email: string;
  choice: string;
  day: Day;
  person: Person;
  indices: readonly string[];
  assets: readonly string[];
  /** The id of something that the ledger knows. */
  reference: string;
}
export type Value = Kinds[keyof Kinds];

/** One description serves the form on the page, the checking of input, and the showing of what was entered. */
export interface FormField {
  readonly kind: keyof Kinds;
  readonly label: string;
  readonly hint?: string;
  readonly optional?: true;
  readonly choices?: readonly string[];
  /** Which side of today a day must be on. Today is on both. */
  readonly when?: "past" | "future";
  /** Shown only to those who keep the registers, to auditors and to the entry's owner. */
  readonly confidential?: true;
}
export type Form = Readonly<Record<string, FormField>>;

export type ValuesOf<Fields extends Form> = {
  readonly [Name in keyof Fields]:
    Kinds[Fields[Name]["kind"]] | (Fields[Name] extends { optional: true } ? undefined : never);
};
export type Values = Readonly<Record<string, Value | undefined>>;

export const LONGEST = { line: 200, email: 254, reference: 60, text: 10_000 } as const;

export const OWNER = { kind: "person", label: "Owner" } as const;
export const REASON = { reason: { kind: "text", label: "Reason" } } as const;

export function formatValue(value: Value | undefined): string {
  if (typeof value !== "object") return value ?? "";
  return "name" in value ? value.name : value.join(", ");
}

/** A line for each value that is there, in the form's order. One that is there and undefined was cleared. */
export function describeValues(form: Form, values: Values): string[] {
  return Object.entries(form)
    .filter(([name]) => name in values)
    .map(([name, { label }]) => `${label}: ${formatValue(values[name]) || "none"}`);
}
