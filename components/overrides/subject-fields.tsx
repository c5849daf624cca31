import type { ReactNode } from "react";
import { InputField, SelectField } from "@/components/ui/field";
import { ACTIONS } from "@/lib/engine/actions/kinds";
import type { Subject } from "@/lib/governance/overrides/terms";

type Spec = readonly [name: string, label: string, hint?: string];

const ASSET: Spec = ["asset", "Asset"];
const DISREGARD = "Leave it empty to disregard the original.";
const DAYS: readonly Spec[] = [
  ["from", "First day"],
  ["through", "Last day", "It expires after this day. Empty means one day."],
];
const DATA_DATES: readonly Spec[] = [
  ["from", "First data date", "Of the reviews that it is for."],
  ["through", "Last data date", "Empty means that one review."],
];

const FIELDS: Record<Subject, readonly Spec[]> = {
  price: [ASSET, ["value", "New price", DISREGARD], ...DAYS],
  supply: [ASSET, ["value", "New supply", DISREGARD], ...DAYS],
  volume: [ASSET, ["value", "New traded value", DISREGARD], ...DAYS],
  rate: [["currency", "Currency", "Such as EUR."], ["value", "New rate", "In US dollars for one unit."], ...DAYS],
  fact: [ASSET, ["fact", "Field", "Such as custody."], ["factValue", "New value", DISREGARD], ...DAYS],
  event: [
    ASSET,
    ["event", "Kind of corporate action"],
    ["from", "Date of the corporate action"],
    ["ratio", "New ratio"],
    ["value", "New amount", "In the corporate action’s currency. Leave both empty to disregard the corporate action."],
  ],
  source: [["source", "Source, exchange or platform"], ["asset", "Asset", "Empty means every asset."], ...DAYS],
  "force-in": [ASSET, ...DATA_DATES],
  "force-out": [ASSET, ...DATA_DATES],
  weight: [ASSET, ["value", "Weight, in per cent", "The others share the rest."], ...DATA_DATES],
  delete: [
    ASSET,
    ["value", "Exit price", "Empty means that day’s own price."],
    ["from", "Last day in the index"],
    ["through", "Kept out of reviews until", "Empty lets the next review take it back."],
  ],
  move: [
    ["month", "Month of the review", "Such as 2025-06."],
    ["announcement", "New announcement", "A data date that follows from it moves too."],
    ["rebalance", "New rebalance"],
  ],
  skip: [["month", "Month of the review", "Such as 2025-06. Indices built on these must skip it too."]],
};
const KINDS = Object.entries(ACTIONS).map(([kind, { label }]) => [kind, label] as const);
const DATES = ["from", "through", "announcement", "rebalance"];

export const fieldNames = (subject: Subject): string[] => FIELDS[subject].map(([name]) => name);

export function SubjectFields({
  subject,
  given,
}: {
  subject: Subject;
  given: Readonly<Record<string, string | undefined>>;
}): ReactNode {
  return FIELDS[subject].map(([name, label, hint]) => {
    const field = { label, hint, name, defaultValue: given[name] };
    if (name === "event") return <SelectField key={name} {...field} options={KINDS} />;
    const [type, list] = [DATES.includes(name) ? "date" : "text", name === "asset" ? "assets" : undefined];
    return <InputField key={name} {...field} type={type} list={list} autoComplete="off" />;
  });
}
