import { z } from "zod";
import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { lastRowDays, loadRecords } from "../../market/store/load-market";
import { may } from "../../access/roles";
import { ROLES } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { dayInput, parseInput, typedText } from "../../platform/input";
import { readableTickers } from "../../publication/audience";
import { LONGEST, type Form, type FormField, type Person, type Value, type Values } from "./form";

const MOST_NAMES = 100;

/** Whoever takes part in deciding, and so has interests to declare, can own an entry. */
export const OWNING_ROLES = ROLES.filter((role) => may({ role }, "declare their own conflicts"));

export function possibleOwners(db: Queries): Promise<Person[]> {
  return db.user.findMany({
    where: { role: { in: OWNING_ROLES }, disabled: false },
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}

const invalid = (message: string): Refusal => new Refusal("invalid-input", message);

function schemaOf({ kind, label, optional, choices = [] }: FormField): z.ZodType<string | string[] | undefined> {
  const what = `“${label}”`;
  const line = (longest: number): z.ZodString =>
    typedText(what, longest).overwrite((text) => text.replace(/\s+/g, " "));
  const names = z.preprocess(
    (given) => (typeof given === "string" ? given.split(/[\s,;]+/).filter(Boolean) : given),
    z
      .array(line(LONGEST.reference), `${what} must be a list.`)
      .max(MOST_NAMES, `${what} names more than ${MOST_NAMES}.`),
  );
  const schema = {
    line: line(LONGEST.line),
    text: typedText(what, LONGEST.text),
    email: line(LONGEST.email)
      .toLowerCase()
      .pipe(z.email(`${what} must be an address, such as name@example.com.`)),
    choice: z.enum(choices, `${what} must be one of: ${choices.join(", ")}.`),
    day: dayInput(what),
    person: line(LONGEST.line),
    indices: names,
    assets: names,
    reference: line(LONGEST.reference),
  }[kind];
  const isBlank = (given: unknown): boolean =>
    given == null || (typeof given === "string" ? /^[\s,;]*$/.test(given) : Array.isArray(given) && !given.length);
  return z
    .unknown()
    .optional()
    .transform((given) => (isBlank(given) ? undefined : given))
    .refine((given) => optional || given !== undefined, `${what} is missing.`)
    .pipe(schema.optional() as z.ZodType<string | string[] | undefined>);
}

/** Each name as it is spelt on record: a slip of the finger must not leave a conflict barring nothing. */
function spelt(names: readonly string[], known: readonly string[], noun: string): string[] {
  const found = names.map((name) => {
    const match = known.includes(name) ? name : known.find((one) => one.toLowerCase() === name.toLowerCase());
    if (!match) throw invalid(`There is no ${noun} "${name}".`);
    return match;
  });
  return known.filter((name) => found.includes(name));
}

async function knownAssets(scope: Scope): Promise<string[]> {
  const known = await presentKnowledge(scope);
  const { records } = await loadRecords(scope.db, known, ["assets"]);
  const priced = await lastRowDays(scope.db, known);
  return [...new Set([...records.assets.map(({ asset }) => asset), ...priced.keys()])].sort();
}

async function lookUp(scope: Scope, { kind, label, when }: FormField, given: string | string[]): Promise<Value> {
  const { db, now } = scope;
  if (Array.isArray(given)) {
    if (kind === "assets") return spelt(given, await knownAssets(scope), "asset");
    return spelt(given, await readableTickers(scope), "index");
  }
  if (kind === "person") {
    const person = (await possibleOwners(db)).find(({ id }) => id === given);
    if (!person) throw invalid(`“${label}” must be someone with an enabled account who takes part in deciding.`);
    return person;
  }
  if (kind === "reference") {
    const known = await db.ledgerEntry.findFirst({ where: { subject: { in: [given, given.toUpperCase()] } } });
    if (!known) throw invalid(`“${label}” names "${given}", and nothing on record has that id.`);
    return known.subject;
  }
  const today = utcDay(now);
  if (when === "past" && given > today) throw invalid(`“${label}” cannot be after today, ${today}.`);
  if (when === "future" && given < today) throw invalid(`“${label}” cannot be before today, ${today}.`);
  return given;
}

/** Checks what was typed into a form against the form and against the records. What `held` already has passes. */
export async function readForm(scope: Scope, form: Form, input: unknown, held: Values = {}): Promise<Values> {
  const fields = Object.entries(form);
  const shape = Object.fromEntries(fields.map(([name, field]) => [name, schemaOf(field)]));
  // zod passes over what is wrong with an optional key that is absent, so every key is made present.
  const blanks = Object.fromEntries(fields.map(([name]) => [name, ""]));
  const sent = parseInput(z.looseObject({}, "The form is missing."), input);
  const typed = parseInput(z.object(shape), { ...blanks, ...sent });
  const values: Record<string, Value | undefined> = {};
  for (const [name, field] of fields) {
    const given = typed[name];
    values[name] = given === undefined || given === held[name] ? given : await lookUp(scope, field, given);
  }
  return values;
}
