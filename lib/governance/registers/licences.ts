import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { OWNER, REASON, type ValuesOf } from "./form";
import type { Register, RegisterEntry } from "./register";
import { findEntries, wasClosedBy } from "./store";

const TERMS = {
  licensee: { kind: "line", label: "Licensee" },
  product: { kind: "line", label: "Product", hint: "What uses the index, such as a fund or a note." },
  contact: { kind: "email", label: "Contact", hint: "Corrections and incident notices are mailed here." },
  owner: OWNER,
  from: { kind: "day", label: "First day" },
  due: { kind: "day", label: "Last day", optional: true },
  indices: { kind: "indices", label: "Indices" },
} as const;

type Licence = ValuesOf<typeof TERMS>;

function checkTerm(_: Scope, { values: { from, due } }: RegisterEntry<Licence>): void {
  if (due && due < from) throw new Refusal("invalid-input", `The last day, ${due}, is before the first, ${from}.`);
}

const standingOn = ({ from, due }: Licence, day: Day): "Not begun" | "Lapsed" | "In force" =>
  day < from ? "Not begun" : due && due < day ? "Lapsed" : "In force";

export const LICENCES: Register<Licence> = {
  name: "licences",
  label: "Licences",
  purpose: "Who may use which index, for what, and until when.",
  prefix: "LI",
  fields: { ...TERMS, ...REASON },
  columns: ["indices"],
  title: ({ licensee, product }) => `${licensee}, for ${product}`,
  duty: ({ licensee }) => `Renew or end the licence of ${licensee}`,
  status: standingOn,
  opening: { label: "Add a licence", did: "recorded a licence", form: TERMS, follow: checkTerm },
  steps: {
    amend: {
      label: "Amend or renew",
      did: "amended the licence",
      by: "register owner",
      form: TERMS,
      amends: true,
      follow: checkTerm,
    },
    end: { label: "End", did: "ended the licence", by: "register owner", form: REASON, closes: "Ended" },
  },
};

/** The contacts of the licences of any of these indices that are in force on a day, each once. */
export async function licenseeAddresses(db: Queries, tickers: readonly string[], day: Day): Promise<string[]> {
  const contacts = (await findEntries(db, LICENCES))
    .filter((licence) => !wasClosedBy(licence, day) && standingOn(licence.values, day) === "In force")
    .filter(({ values }) => values.indices.some((ticker) => tickers.includes(ticker)))
    .map(({ values }) => values.contact);
  return [...new Set(contacts)].sort();
}

/** The ids of the licences of any of these indices that hold on any day of a span. */
export async function licencesBetween(
  db: Queries,
  tickers: readonly string[],
  from: Day,
  through: Day,
): Promise<string[]> {
  return (await findEntries(db, LICENCES))
    .filter((licence) => !wasClosedBy(licence, from) && standingOn(licence.values, from) !== "Lapsed")
    .filter(({ values }) => values.from <= through && values.indices.some((ticker) => tickers.includes(ticker)))
    .map(({ id }) => id);
}
