import { monthsBefore, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { formatValue, REASON, type Person, type ValuesOf } from "./form";
import type { Register, RegisterEntry } from "./register";
import { findEntries, wasClosedBy } from "./store";

const DECLARED = {
  interest: { kind: "text", label: "Your interest", hint: "What you hold or do, and since when.", confidential: true },
  assets: {
    kind: "assets",
    label: "Assets",
    hint: "Their ids, such as BTC, ETH. You cannot act on one, nor on an index as a whole that holds one.",
    optional: true,
  },
  indices: {
    kind: "indices",
    label: "Indices",
    hint: "You cannot act on anything that touches one.",
    optional: true,
  },
} as const;
const STANDING = {
  owner: { kind: "person", label: "Declared by" },
  due: { kind: "day", label: "Confirm by" },
} as const;

type Conflict = ValuesOf<typeof DECLARED & typeof STANDING>;

const inAYear = ({ now }: Scope): Day => monthsBefore(utcDay(now), -12);
const subjectsOf = ({ assets = [], indices = [] }: Conflict): string =>
  formatValue([...assets, ...indices]) || "no particular index or asset";

export const CONFLICTS: Register<Conflict> = {
  name: "conflicts",
  label: "Conflicts",
  purpose:
    "People declare their own conflicts of interest. Until it is ended, one bars them from acting on what it names.",
  prefix: "CI",
  fields: { ...DECLARED, ...STANDING, reason: { ...REASON.reason, confidential: true } },
  columns: [],
  title: (conflict) => `Interest in ${subjectsOf(conflict)}`,
  duty: (conflict) => `Confirm the interest in ${subjectsOf(conflict)}`,
  opening: {
    label: "Declare a conflict",
    did: "declared a conflict",
    form: DECLARED,
    sets: (scope) => ({ owner: { id: scope.actor!.id, name: scope.actor!.name }, due: inAYear(scope) }),
  },
  // There is no amending, as to narrow a conflict would be to end part of it.
  steps: {
    confirm: {
      label: "Confirm that it stands",
      did: "confirmed the conflict",
      by: "owner",
      form: {},
      sets: (scope) => ({ due: inAYear(scope) }),
    },
    end: { label: "End", did: "ended the conflict", by: "another register owner", form: REASON, closes: "Ended" },
  },
};

export async function standingConflicts(db: Queries, person: Person, day: Day): Promise<RegisterEntry<Conflict>[]> {
  return (await findEntries(db, CONFLICTS)).filter(
    (conflict) =>
      conflict.values.owner.id === person.id && utcDay(conflict.openedAt) <= day && !wasClosedBy(conflict, day),
  );
}

/** The sentence that says which of a person's conflicts touches these indices or assets. */
export function conflictAmong(
  conflicts: readonly RegisterEntry<Conflict>[],
  { tickers, assets }: { readonly tickers: readonly string[]; readonly assets: readonly string[] },
): string | undefined {
  for (const { id, values } of conflicts) {
    const shared = [
      ...(values.indices ?? []).filter((ticker) => tickers.includes(ticker)),
      ...(values.assets ?? []).filter((asset) => assets.includes(asset)),
    ];
    if (shared.length) {
      return `${values.owner.name} has declared a conflict of interest in ${formatValue(shared)} (${id}), so someone else must decide.`;
    }
  }
  return undefined;
}
