import type { CorporateActionKind, CorporateAction } from "../../engine/market/records";
import { formatNumber } from "../../core/numbers/format";

export const TERM_NAMES = ["ratio", "amount", "other"] as const;
export type TermName = (typeof TERM_NAMES)[number];

type CorporateActionForm = { readonly label: string; readonly leaves?: boolean } & Readonly<
  Partial<Record<TermName, string>>
>;

const NEW_UNITS = { ratio: "New units for each unit held", other: "New asset" };
const CASH = { amount: "Cash for each unit" };
const EXIT = { amount: "Exit price, if one is decided", leaves: true };

/** Each kind of event, with the terms that it has and what they mean. */
export const ACTION_FORMS: Readonly<Record<CorporateActionKind, CorporateActionForm>> = {
  fork: { label: "Fork", ...NEW_UNITS },
  airdrop: { label: "Airdrop", ...NEW_UNITS },
  delete: { label: "Deletion", ...EXIT },
  split: { label: "Split", ratio: "Units after for each unit before" },
  dividend: { label: "Dividend", ...CASH },
  special_dividend: { label: "Special dividend", ...CASH },
  stock_dividend: { label: "Stock dividend", ratio: "Extra units for each unit held" },
  rights: { label: "Rights issue", ratio: "Units offered for each unit held", amount: "Subscription price" },
  buyback: { label: "Buy-back", ratio: "Units bought for each unit held", amount: "Offer price" },
  spin_off: { label: "Spin-off", ...NEW_UNITS },
  takeover: {
    label: "Takeover",
    ratio: "Acquirer's units for each unit held",
    ...CASH,
    other: "Acquirer",
    leaves: true,
  },
  delisting: { label: "Delisting", ...EXIT },
  nationalisation: { label: "Nationalisation", ...EXIT },
  insolvency: { label: "Insolvency", ...EXIT },
};

/** What is weighed before a split chain counts as a fork, and not as an airdrop (MVIS guide, 5.2.1). */
export const FORK_CRITERIA = {
  community: "Support from a community",
  developers: "Developers who can be named",
  openSource: "Source code open to audit",
  premine: "A disclosed premine and supply",
  announced: "Announced well ahead",
} as const;
export type ForkCriterion = keyof typeof FORK_CRITERIA;
export const CRITERIA = Object.keys(FORK_CRITERIA) as ForkCriterion[];

export const kindInWords = (kind: CorporateActionKind): string => ACTION_FORMS[kind].label.toLowerCase();

export const givesNewAsset = ({ event }: CorporateAction): boolean => event === "fork" || event === "spin_off";

/** A price index reinvests no ordinary dividend. */
export const canChange = ({ event }: CorporateAction, { returnType = "price" }: { returnType?: string }): boolean =>
  event !== "dividend" || returnType !== "price";

export const eventTitle = ({ event, asset }: CorporateAction): string => `${ACTION_FORMS[event].label} of ${asset}`;

export const termLabel = (kind: CorporateActionKind, term: TermName): string | undefined =>
  ACTION_FORMS[kind][term]?.replace(/, if .*/, "");

/** An event's terms, as labels and values. */
export function termsOf(event: CorporateAction, currency: string): [label: string, value: string][] {
  const written = {
    ratio: formatNumber,
    amount: (value: string) => `${event.currency ?? currency} ${formatNumber(value)}`,
    other: String,
  };
  return TERM_NAMES.flatMap((term): [string, string][] => {
    const [label, value] = [termLabel(event.event, term), event[term]];
    return label && value ? [[label, written[term](value)]] : [];
  });
}

export const MAX_EVENT_FILE_BYTES = 500_000;
export const tooLarge = (file: string): string =>
  `${file} is larger than ${MAX_EVENT_FILE_BYTES / 1000} kB, the limit for a file of events.`;
