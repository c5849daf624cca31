import { z } from "zod";
import { Refusal } from "../../core/errors";
import { TERM_NAMES, type TermName } from "../../engine/actions/action";
import { faultInTerms, isDeletion, kindInWords } from "../../engine/actions/terms";
import { CORPORATE_ACTION_KINDS, type CorporateActionKind, type CorporateAction } from "../../engine/market/records";
import { currencyNamed, isCurrencyCode } from "../../market/read/currency-text";
import { dayInput, numberInput, parseInput, typedText } from "../../platform/input";
import { CRITERIA, FORK_CRITERIA, termLabel, type ForkCriterion } from "./terms";

export interface Judgement {
  readonly met: boolean;
  readonly note: string;
}

/** What a person, or a file, says about an event. */
export interface ActionEntry {
  readonly event: CorporateAction;
  /** Where it was learned of, and why it should be applied. */
  readonly reason: string;
  /** Why less notice is given than a guide asks for. */
  readonly exception?: string;
  /** Of an asset that leaves: it gets the fact `excluded`, so that no later review takes it back. */
  readonly excludes?: boolean;
  readonly criteria?: Readonly<Partial<Record<ForkCriterion, Judgement>>>;
}

const judgement = z.object({ met: z.boolean().optional(), note: typedText("A criterion's finding", 1000) });

export const eventForm = z.object({
  event: z.enum(CORPORATE_ACTION_KINDS, "Choose a kind of corporate action."),
  asset: typedText("The asset", 200).min(1, "Name the asset."),
  date: dayInput("The date"),
  currency: typedText("The currency", 20).optional().describe("Of the amount. If empty, it is the asset's own."),
  successor: z.boolean().optional(),
  excludes: z.boolean().optional(),
  reason: typedText("The reason", 4000).min(1, "Give the source and the reason."),
  exception: typedText("The exception", 4000).optional(),
  criteria: z.partialRecord(z.enum(CRITERIA), judgement).optional(),
});

const labelOf = (kind: CorporateActionKind, term: TermName): string => `"${termLabel(kind, term) ?? term}"`;

type Terms = Partial<Record<TermName, string>>;

const termsForm = (kind: CorporateActionKind): z.ZodType<Terms> =>
  z.object({
    ratio: numberInput(labelOf(kind, "ratio")),
    amount: numberInput(labelOf(kind, "amount")),
    other: typedText(labelOf(kind, "other"), 200).optional(),
  });
export type ActionInput = z.input<typeof eventForm> & Terms;

/** A file's reader names a term by its column. A person at the form knows it by its label. */
function inFormWords(fault: string, kind: CorporateActionKind): string {
  const missing = TERM_NAMES.find((term) => fault.endsWith(`needs a value for ${term}`));
  if (missing) return `A ${kindInWords(kind)} needs a value for ${labelOf(kind, missing)}.`;
  return `${fault.replace(/^(ratio|amount|other)\b/, (term) => labelOf(kind, term as TermName))}.`;
}

export function parseEntry(input: unknown): ActionEntry {
  const {
    date,
    asset,
    event: kind,
    currency,
    successor,
    excludes,
    reason,
    exception,
    criteria,
  } = parseInput(eventForm, input);
  const given = parseInput(termsForm(kind), input);
  const terms = TERM_NAMES.filter((term) => termLabel(kind, term) && given[term]).map((term) => [term, given[term]]);
  const code = currency && (currencyNamed(currency) ?? currency);
  if (code && !isCurrencyCode(code))
    throw new Refusal("invalid-input", `The currency is "${currency}". Expected a code, such as USD.`);
  const event: CorporateAction = {
    date,
    asset,
    event: kind,
    ...Object.fromEntries(terms),
    ...(code && given.amount && termLabel(kind, "amount") && { currency: code }),
    ...(kind === "fork" && successor && { successor }),
  };
  const fault = faultInTerms(event);
  if (fault) throw new Refusal("invalid-input", inFormWords(fault, kind));

  const judged = CRITERIA.flatMap((name) => {
    const { met, note = "" } = criteria?.[name] ?? {};
    if (met === undefined && note) throw new Refusal("invalid-input", `Say whether "${FORK_CRITERIA[name]}" is met.`);
    return met === undefined ? [] : [[name, { met, note }]];
  });
  const hasCriteria = (kind === "fork" || kind === "airdrop") && judged.length > 0;
  return {
    event,
    reason,
    exception: exception || undefined,
    excludes: (excludes && isDeletion(event)) || undefined,
    criteria: hasCriteria ? Object.fromEntries(judged) : undefined,
  };
}
