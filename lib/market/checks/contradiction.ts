import type { DayRefusal } from "../../core/errors";
import { contradictionBehind, type Contradiction } from "../../engine/actions/contradictions/contradiction";
import { contradictionOn } from "../../engine/actions/contradictions/contradictions";
import { WEEK } from "../../engine/actions/contradictions/splits";
import { supplyContradiction } from "../../engine/actions/contradictions/supply";
import { addDays, EARLIEST_DAY } from "../../core/time/day";
import type { DataQuery, Examination, SuggestedFix } from "./data-query";
import type { Look } from "./look";

// The engine finds where data contradicts itself. This puts what it found before people.

function fixesFor({ kind, asset, event }: Contradiction): SuggestedFix[] {
  if (!event || event.asset !== asset) return [];
  const amend: SuggestedFix = { kind: "event", event: event.event, date: event.date };
  if (kind === "duplicate-event" || kind === "misspelt-asset") return [amend];
  return [amend, { kind: "input", field: kind === "split-not-in-supply" ? "supply" : "price" }];
}

export function queryOf(contradiction: Contradiction): DataQuery {
  const { kind: check, asset, day, event, text } = contradiction;
  return {
    check,
    asset,
    day,
    seen: text,
    text: event ? `${text} Accepting this records the corporate action as checked.` : text,
    remedies: fixesFor(contradiction),
    ...(event && { event }),
  };
}

/** Unless an earlier close is held, the contradiction that stopped the engine holds its own. */
export function withContradiction(examination: Examination, refusal: DayRefusal | undefined): Examination {
  const found = contradictionBehind(refusal);
  if (!found || examination.hold) return examination;
  const query = queryOf(found);
  return { queries: [...examination.queries, query], hold: { day: refusal!.day, queries: [query] } };
}

/** People have checked the event that this very move contradicts, and need not be asked about the move again. */
export const isChecked = ({ index, market, asset, day }: Look): boolean =>
  market.eventsOf(asset, EARLIEST_DAY, addDays(day, WEEK)).some(({ checked }) => checked) &&
  contradictionOn(index, market, asset, day)?.isChecked === true;

/** It is raised as soon as the review is, and holds the close of its rebalance. */
export function splitNotInSupply({ index, market, asset, day }: Look): DataQuery | undefined {
  const found = supplyContradiction(index, market, asset, day);
  return found && queryOf(found);
}

/** Those that nobody has checked, for looking at a data exception again. */
export function contradictionsAt(look: Look): DataQuery[] {
  const result = contradictionOn(look.index, look.market, look.asset, look.day);
  return [result && !result.isChecked ? queryOf(result.found) : [], splitNotInSupply(look) ?? []].flat();
}
