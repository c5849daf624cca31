import type { CorporateActionKind, Fact, CorporateAction } from "../../engine/market/records";
import type { Series } from "../../engine/market/series";
import { fixedText } from "../../core/numbers/fixed";
import type { Day } from "../../core/time/day";

export const labelled = (name: string): string => `${name} (simulated)`;

export const priceOn = (series: Series, day: Day): number => Number(fixedText(series.last("price", day)!.value));

export function event(
  date: string,
  asset: string,
  kind: CorporateActionKind,
  terms: Pick<CorporateAction, "ratio" | "amount" | "other"> = {},
): CorporateAction {
  return { date: date as Day, asset, event: kind, ...terms };
}

export function facts(date: string, asset: string, values: Readonly<Record<string, string | boolean>>): Fact[] {
  return Object.entries(values).map(([fact, value]) => ({ date: date as Day, asset, fact, value: String(value) }));
}
