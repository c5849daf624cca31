import type { Decimal, DecimalText } from "../../core/numbers/decimal";

export const TERM_NAMES = ["ratio", "amount", "other"] as const;
export type TermName = (typeof TERM_NAMES)[number];

/** One corporate action's terms. The amount is in the currency of the asset's prices. */
export interface Terms {
  readonly asset: string;
  readonly ratio?: DecimalText;
  readonly amount?: DecimalText;
  readonly other?: string;
}

/** A term is required unless it is optional. None is below zero, and a required ratio is above it. */
interface Term {
  readonly label: string;
  readonly optional?: true;
  /** Files may give it as a percentage. */
  readonly perCent?: true;
  /** Two payments on one ex-date are one payment of their sum. */
  readonly addsUp?: true;
}

/** What becomes of one share. Its theoretical price is (the price before - cash - the line's value) / shares. */
export interface ShareEffect {
  /** The shares that it has become. One, if absent. */
  readonly shares?: Decimal;
  /** What its holder is paid. It is below zero where the holder pays in. */
  readonly cash?: Decimal;
  /** What its holder receives of another asset. */
  readonly line?: { readonly asset: string; readonly ratio: DecimalText };
}

interface Applied {
  /** How an index's record of changes names it. It is stored, so it never changes. */
  readonly cause: string;
  /** What happens, with no full stop. The index's model adds what it does about that. */
  sentence(terms: Terms): string;
}

interface BeforeOpen extends Applied {
  /** Its place among a day's actions. Terms are per share of the last close, so what changes the share comes late. */
  readonly order: number;
}

type Effect<Part extends keyof ShareEffect> = Required<Pick<ShareEffect, Part>>;

/** A kind of corporate action. Its category is all that the rest of the code asks of it. */
export type Action = {
  readonly label: string;
  /** What else vendors' files call it, in lower case and with _ between words. */
  readonly synonyms?: readonly string[];
  readonly terms: Readonly<Partial<Record<TermName, Term>>>;
  /** Why complete terms that a person has entered make no sense, if they do not. */
  fault?(terms: Terms): string | undefined;
} & (
  | (BeforeOpen & { readonly category: "split"; effect(terms: Terms): Effect<"shares"> })
  // A price index leaves out an ordinary payment.
  | (BeforeOpen & { readonly category: "cash"; readonly isOrdinary: boolean; effect(terms: Terms): Effect<"cash"> })
  // Shares for cash, or cash for shares. It has no effect at a price at which no holder would take it up.
  | (BeforeOpen & {
      readonly category: "offer";
      /** It leaves the price as it is, so only an index that follows the count of shares sees it. */
      readonly isAtMarket?: true;
      effect(terms: Terms, price: Decimal): Effect<"shares" | "cash"> | undefined;
    })
  | (BeforeOpen & { readonly category: "spin-off"; effect(terms: Terms): Effect<"line"> })
  | (BeforeOpen & { readonly category: "fork"; effect(terms: Terms): Effect<"line"> })
  // The share is gone after the close: for the amount as its price, or in a takeover for cash and the acquirer's stock.
  | (Applied & { readonly category: "deletion" | "takeover" })
  | { readonly category: "none" }
);

export const NEW_LINE = { ratio: { label: "New units for each unit held" }, other: { label: "New asset" } };
export const EXIT = {
  category: "deletion",
  cause: "deletion",
  terms: { amount: { label: "Exit price, if one is decided", optional: true } },
} as const;
