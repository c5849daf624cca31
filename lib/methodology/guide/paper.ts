import type { Clause, Equations, Term } from "../../engine/models/guide-text";

// A document for clients as plain data, so that its page, its PDF and the API all say the same.

export type Block =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "clauses"; readonly clauses: readonly Clause[] }
  | { readonly kind: "terms"; readonly terms: readonly Term[] }
  | { readonly kind: "table"; readonly columns: readonly string[]; readonly rows: readonly (readonly string[])[] }
  | ({ readonly kind: "formula" } & Equations);

export interface Section {
  readonly title: string;
  /** The provision that it answers. */
  readonly basis?: string;
  readonly blocks: readonly Block[];
}

export interface Paper {
  readonly title: string;
  readonly ticker: string;
  readonly name: string;
  readonly version: string;
  /** Whether and since when it holds. */
  readonly standing: string;
  readonly sections: readonly Section[];
}

type Maybe<Value> = Value | false | undefined | "";

export const present = <Value>(...values: Maybe<Value>[]): Value[] => values.filter(Boolean) as Value[];

export const text = (...sentences: Maybe<string>[]): Block => ({ kind: "text", text: present(...sentences).join(" ") });

export const clauses = (...items: Maybe<Clause | string>[]): Block => ({
  kind: "clauses",
  clauses: present(...items).map((item) => (typeof item === "string" ? { text: item, cites: "" } : item)),
});

/** One with no meaning is left out. */
export const terms = (...items: (readonly [string, Maybe<string>])[]): Block => ({
  kind: "terms",
  terms: items.flatMap(([term, meaning]): Term[] => (meaning ? [[term, meaning]] : [])),
});

/** The number of a block's first clause, less one: clauses are counted through their section. */
export const clausesBefore = ({ blocks }: Section, at: number): number =>
  blocks.slice(0, at).reduce((count, block) => count + (block.kind === "clauses" ? block.clauses.length : 0), 0);

/** Each odd part is a subscript. */
export const splitSubscripts = (notation: string): string[] => notation.split(/_\{(.*?)\}/);
