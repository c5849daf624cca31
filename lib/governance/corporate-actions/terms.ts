import { TERM_NAMES, type TermName } from "../../engine/actions/action";
import { actionOf, isAtMarket, isOrdinaryDividend } from "../../engine/actions/terms";
import { isPriceWeighted, keepsWeight, treatmentOf } from "../../engine/actions/treatment";
import type { CorporateActionKind, CorporateAction } from "../../engine/market/records";
import { formatNumber } from "../../core/numbers/format";
import { versionOn, type IndexDefinition } from "../../engine/rules";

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

/** A price index reinvests no ordinary dividend, and only an index that holds what shareholders do follows a share change. */
export function canChange(event: CorporateAction, index: IndexDefinition): boolean {
  if (!isAtMarket(event)) return !isOrdinaryDividend(event) || (index.returnType ?? "price") !== "price";
  const rules = versionOn(index, event.date);
  return !keepsWeight(treatmentOf(rules), event.event) && !isPriceWeighted(rules);
}

export const eventTitle = ({ event, asset }: CorporateAction): string => `${actionOf({ event }).label} of ${asset}`;

export const termLabel = (kind: CorporateActionKind, term: TermName): string | undefined =>
  actionOf({ event: kind }).terms[term]?.label.replace(/, if .*/, "");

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
  `${file} is larger than ${MAX_EVENT_FILE_BYTES / 1000} kB, the limit for a file of corporate actions.`;
