import { groupBy } from "../../core/collections";
import type { CorporateAction } from "../../engine/market/records";
import { givenIn } from "./listings";
import type { Row, Table } from "./table";

const keyOf = ({ date, asset, event }: CorporateAction): string => [date, asset, event].join("\0");

/**
 * Completes an event that is on record with the terms for which its row has no cell, or a blank one. So a file without
 * an `amount` column does not take the cash out of a takeover. A ratio or an amount of 0, or `false`, removes a term.
 */
export function withEarlierTerms(
  table: Table,
  onRecord: readonly CorporateAction[],
): (event: CorporateAction, row: Row) => CorporateAction {
  let byKey: Map<string, CorporateAction[]> | undefined;
  return (event, row) => {
    const alike = ((byKey ??= groupBy(onRecord, keyOf)).get(keyOf(event)) ?? []).filter(
      ({ other }) => !event.other || other === event.other,
    );
    const earlier = alike.length === 1 ? alike[0] : alike.find(({ amount }) => amount === event.amount);
    if (!earlier) return event;
    const flag = (field: "successor" | "checked"): boolean | undefined =>
      table.column(field)(row) ? event[field] : earlier[field];
    const { ratio = earlier.ratio, amount = earlier.amount, other = earlier.other } = event;
    // A currency belongs to its amount, and a check to the terms that were checked.
    const currency =
      event.currency ?? (amount === earlier.amount && !table.column("currency")(row) ? earlier.currency : undefined);
    const isSame = ratio === earlier.ratio && amount === earlier.amount && currency === earlier.currency;
    const checked = isSame ? flag("checked") : event.checked;
    return { ...event, ...givenIn({ ratio, amount, other, currency, successor: flag("successor"), checked }) };
  };
}
