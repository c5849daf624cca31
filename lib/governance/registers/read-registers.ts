import { compareText } from "../../core/collections";
import type { Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { authorise, may } from "../../access/roles";
import type { Actor } from "../../platform/actor";
import { reading, type Context } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import type { Person, Values } from "./form";
import { obstacleToStep } from "./keep";
import { possibleOwners } from "./read-form";
import { isOverdue, statusOf, type Register, type RegisterEntry } from "./register";
import { registerNamed, REGISTERS } from "./registers";
import { findEntries, loadEntry } from "./store";

export interface EntryView extends RegisterEntry {
  readonly status: string;
  readonly isOverdue: boolean;
  /** Its confidential fields are left out for this reader. */
  readonly isWithheld: boolean;
  /** The names of the steps that this reader may take. */
  readonly steps: readonly string[];
}

/** An entry as one reader may see it. With no reader, it is as anyone on the staff may. */
export function viewOf(register: Register, entry: RegisterEntry, today: Day, reader?: Actor): EntryView {
  const isTrusted =
    !!reader &&
    (may(reader, "keep the registers") || reader.role === "auditor" || entry.values.owner?.id === reader.id);
  const isShown = (name: string): boolean =>
    name in register.fields && (isTrusted || !register.fields[name]!.confidential);
  const shown = (values: Values): Values =>
    Object.fromEntries(Object.entries(values).filter(([name]) => isShown(name)));
  return {
    ...entry,
    values: shown(entry.values),
    history: entry.history.map((step) => ({ ...step, values: shown(step.values) })),
    status: statusOf(register, entry, today),
    isOverdue: isOverdue(entry, today),
    isWithheld: !Object.keys(register.fields).every(isShown),
    steps: Object.entries(register.steps)
      .filter(([, step]) => reader && !obstacleToStep(step, entry, reader))
      .map(([name]) => name),
  };
}

const byDue = (a: Day | undefined, b: Day | undefined): number => compareText(a ?? "9", b ?? "9");

/** Open entries by due date, then closed ones from the latest. */
export async function readRegister(context: Context, name: string): Promise<EntryView[]> {
  const reader = authorise(context, "read unpublished work");
  const { db, now } = await reading(context);
  const register = registerNamed(name);
  const entries = (await findEntries(db, register)).map((entry) => viewOf(register, entry, utcDay(now), reader));
  return [
    ...entries.filter(({ closed }) => !closed).sort((a, b) => byDue(a.values.due, b.values.due)),
    ...entries.filter(({ closed }) => closed).sort((a, b) => b.closed!.at - a.closed!.at),
  ];
}

export async function readEntry(context: Context, name: string, id: string): Promise<EntryView> {
  const reader = authorise(context, "read unpublished work");
  const { db, now } = await reading(context);
  const register = registerNamed(name);
  return viewOf(register, await loadEntry(db, register, id), utcDay(now), reader);
}

export interface Duty {
  readonly id: string;
  /** The register's label. */
  readonly register: string;
  readonly title: string;
  readonly due: Day;
  readonly isOverdue: boolean;
  readonly href: string;
  readonly owner?: Person;
}

/** Every open entry that has a due date, by that date. */
export async function listDuties(context: Context): Promise<Duty[]> {
  authorise(context, "read unpublished work");
  const { db, now } = await reading(context);
  const duties: Duty[] = [];
  for (const register of REGISTERS) {
    for (const entry of await findEntries(db, register)) {
      const { id, href, values, closed } = entry;
      const { due, owner } = values;
      if (closed || !due) continue;
      const title = register.duty(values);
      duties.push({ id, href, title, due, owner, register: register.label, isOverdue: isOverdue(entry, utcDay(now)) });
    }
  }
  return duties.sort((a, b) => byDue(a.due, b.due));
}

/** Those that this person owns. One that nobody owns yet falls to whoever keeps the registers. */
export async function dutiesOf(context: Context): Promise<Duty[]> {
  const actor = authorise(context, "read unpublished work");
  return (await listDuties(context)).flatMap((duty) => {
    if (duty.owner) return duty.owner.id === actor.id ? [duty] : [];
    return may(actor, "keep the registers") ? [{ ...duty, title: `Assign: ${duty.title}` }] : [];
  });
}

/** What a register's forms offer. */
export interface FormOptions {
  readonly people: readonly Person[];
  readonly tickers: readonly string[];
}

export async function formOptions(context: Context): Promise<FormOptions> {
  authorise(context, "read unpublished work");
  return {
    people: await possibleOwners(context.db),
    tickers: (await loadIndices(context.db)).map(({ ticker }) => ticker),
  };
}
