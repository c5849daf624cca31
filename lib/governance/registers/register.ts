import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import type { Actor } from "../../platform/actor";
import type { Scope } from "../../platform/context";
import type { Form, Person, Values } from "./form";

/** Every register gives these two names the same meaning. */
export type EntryValues = Values & { readonly owner?: Person; readonly due?: Day };

export interface TakenStep {
  readonly step: string;
  readonly values: Values;
  readonly at: Instant;
  readonly actor?: Actor;
}

export interface RegisterEntry<Held extends EntryValues = EntryValues> {
  readonly id: string;
  readonly title: string;
  readonly href: string;
  readonly values: Held;
  /** Oldest first. */
  readonly history: readonly TakenStep[];
  readonly openedAt: Instant;
  readonly closed?: { readonly at: Instant; readonly as: string };
}

export interface Step<Held extends EntryValues = EntryValues> {
  /** On its button. */
  readonly label: string;
  /** After the actor's name. */
  readonly did: string;
  readonly form: Form;
  /** Its form starts from what the entry holds. */
  readonly amends?: true;
  /** The status that it leaves the entry in for good. */
  readonly closes?: string;
  /** What it sets that nobody types. */
  sets?(scope: Scope): Partial<Held>;
  /** Sees the entry as the step leaves it, in the same transaction: a refusal here undoes the step. */
  follow?(scope: Scope, entry: RegisterEntry<Held>): void | Promise<void>;
}

/** Compliance and oversight own the registers. A plain "owner" is the person assigned to one entry. */
export type Taker = "register owner" | "owner" | "either owner" | "another register owner";
export type LaterStep<Held extends EntryValues = EntryValues> = Step<Held> & { readonly by: Taker };

export interface Register<Held extends EntryValues = EntryValues> {
  /** In addresses and in the database. */
  readonly name: string;
  readonly label: string;
  readonly purpose: string;
  readonly prefix: string;
  /** Everything that an entry can come to hold. */
  readonly fields: Form;
  /** The fields that its table shows, beside the title, owner and due date. */
  readonly columns: readonly string[];
  /** Its later steps judge the indices that an entry names, so a conflict of interest in one bars them. */
  readonly judgesIndices?: true;
  readonly opening: Step<Held>;
  readonly steps: Readonly<Record<string, LaterStep<Held>>>;
  /** It goes into the ledger, so it uses nothing confidential. */
  title(values: Held): string;
  /** What the owner has to do by the due date. */
  duty(values: Held): string;
  /** Of an entry that is not closed, where "Open" or "Overdue" would say too little. */
  status?(values: Held, today: Day): string | undefined;
}

export const OPENING = "open";

export const stepOf = (register: Register, name: string): Step =>
  name === OPENING ? register.opening : register.steps[name]!;

export const isOverdue = ({ closed, values: { due } }: RegisterEntry, today: Day): boolean =>
  !closed && due !== undefined && due < today;

export function statusOf(register: Register, entry: RegisterEntry, today: Day): string {
  return entry.closed?.as ?? register.status?.(entry.values, today) ?? (isOverdue(entry, today) ? "Overdue" : "Open");
}
