import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import type { Actor } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import { fromJson, toJson, type Queries } from "../../platform/database/client";
import type { RegisterStep as Row } from "../../platform/database/generated/client";
import { hashOf } from "../../platform/hash";
import type { Value, Values } from "./form";
import { readForm } from "./read-form";
import { OPENING, stepOf, type EntryValues, type Register, type RegisterEntry, type TakenStep } from "./register";

function toStep({ step, values, at, actor }: Row): TakenStep {
  const set = Object.entries(fromJson<Record<string, Value | null>>(values));
  return {
    step,
    values: Object.fromEntries(set.map(([name, value]) => [name, value ?? undefined])),
    at: instantOf(at),
    actor: fromJson<Actor | null>(actor) ?? undefined,
  };
}

function toEntry<Held extends EntryValues>(register: Register<Held>, id: string, rows: Row[]): RegisterEntry<Held> {
  const history = rows.map(toStep);
  const values = history.reduce((held, step) => ({ ...held, ...step.values }), {} as Held);
  const last = history.at(-1)!;
  const { closes } = stepOf(register, last.step);
  return {
    id,
    title: register.title(values),
    href: `/console/oversight/${register.name}/${id}`,
    values,
    history,
    openedAt: history[0]!.at,
    closed: closes ? { at: last.at, as: closes } : undefined,
  };
}

/** Oldest first, and as they stood just before `before`. */
export async function findEntries<Held extends EntryValues>(
  db: Queries,
  register: Register<Held>,
  { id, before }: { id?: string; before?: Instant } = {},
): Promise<RegisterEntry<Held>[]> {
  const rows = await db.registerStep.findMany({
    where: { register: register.name, entry: id, at: { lt: before === undefined ? undefined : new Date(before) } },
    orderBy: [{ number: "asc" }, { at: "asc" }, { entry: "asc" }],
  });
  return [...groupBy(rows, ({ entry }) => entry)].map(([entry, steps]) => toEntry(register, entry, steps));
}

export async function loadEntry<Held extends EntryValues>(
  db: Queries,
  register: Register<Held>,
  id: string,
): Promise<RegisterEntry<Held>> {
  const [entry] = /^[A-Z]{2}-\d{4,9}$/.test(id) ? await findEntries(db, register, { id }) : [];
  if (!entry) throw new Refusal("not-found", `There is no entry "${id.slice(0, 60)}" in ${register.label}.`);
  return entry;
}

/** Closing an entry holds at once, and so for the whole of that day. */
export const wasClosedBy = ({ closed }: RegisterEntry, day: Day): boolean => !!closed && utcDay(closed.at) <= day;

async function append(scope: Scope, register: Register, id: string, name: string, given: Values): Promise<void> {
  const { db, now, actor } = scope;
  const step = stepOf(register, name);
  const set = Object.entries({ ...given, ...step.sets?.(scope) });
  const values = Object.fromEntries(set.map(([field, value]) => [field, value ?? null]));
  const number = (await db.registerStep.count({ where: { entry: id } })) + 1;
  await db.registerStep.create({
    data: {
      entry: id,
      number,
      register: register.name,
      step: name,
      values: toJson(values),
      at: new Date(now),
      actor: actor && toJson(actor),
    },
  });
  const entry = await loadEntry(db, register, id);
  const type = name === OPENING ? "register.opened" : step.closes ? "register.closed" : "register.changed";
  await record(scope, type, id, { did: step.did, title: entry.title, hash: hashOf(values) });
  await step.follow?.(scope, entry);
}

/** Returns the new entry's id. Call it inside `writing`. */
export async function openEntry(scope: Scope, register: Register, input: unknown, more: Values = {}): Promise<string> {
  const values = await readForm(scope, register.opening.form, input);
  const count = await scope.db.registerStep.count({ where: { register: register.name, number: 1 } });
  const id = `${register.prefix}-${String(count + 1).padStart(4, "0")}`;
  await append(scope, register, id, OPENING, { ...values, ...more });
  return id;
}

/** An amendment keeps only what it changed. */
export async function addStep(
  scope: Scope,
  register: Register,
  entry: RegisterEntry,
  name: string,
  input: unknown,
): Promise<void> {
  const { form, amends } = stepOf(register, name);
  const held = amends ? entry.values : undefined;
  const given = Object.entries(await readForm(scope, form, input, held));
  const kept = held ? given.filter(([field, value]) => !isDeepStrictEqual(value, held[field])) : given;
  if (held && !kept.length) throw new Refusal("invalid-input", `That would change nothing in ${entry.id}.`);
  await append(scope, register, entry.id, name, Object.fromEntries(kept));
}
