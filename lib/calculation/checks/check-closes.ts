import { addDays, earlier, later } from "../../core/time/day";
import { withContradiction } from "../../market/checks/contradiction";
import { assetsHeldIn, examineCloses } from "../../market/checks/examine-closes";
import type { Examination } from "../../market/checks/data-query";
import type { CloseCheck } from "../calculate-closes";
import { loadSources } from "../../market/exceptions/market-data";
import { raiseExceptions } from "../../market/exceptions/raise";
import type { Occurrence } from "../../market/exceptions/occurrence";
import { acceptedFrom } from "../../market/exceptions/store";

/** By ticker, what the checks say of some closes that are worked out. */
export async function examineCalculated(
  ...[db, calculated, market, known]: Parameters<CloseCheck>
): Promise<Map<string, Examination>> {
  const from = addDays(calculated.map(({ state }) => state.day).reduce(earlier), 1);
  const through = calculated.map(({ run }) => run.state.day).reduce(later);
  const assets = assetsHeldIn(calculated.map(({ run }) => run));
  const data = { market, ...(await loadSources(db, { known, from, through, assets })) };
  const isAccepted = await acceptedFrom(db, from);
  return new Map(
    calculated.map(({ index, state, run, refusal }) => [
      index.ticker,
      withContradiction(examineCloses(index, run, state.day, data, isAccepted), refusal),
    ]),
  );
}

export function occurrencesOf(examinations: ReadonlyMap<string, Examination>): Occurrence[] {
  return [...examinations].flatMap(([ticker, { queries, hold }]) => {
    const holding = new Set(hold?.queries);
    return queries.map((query) => ({ query, ticker, holds: holding.has(query) ? hold?.day : undefined }));
  });
}

export const checkCloses: CloseCheck = async (db, calculated, market, known) => {
  const examinations = await examineCalculated(db, calculated, market, known);
  return {
    heldFrom: new Map([...examinations].flatMap(([ticker, { hold }]) => (hold ? [[ticker, hold.day]] : []))),
    raise: (scope) => raiseExceptions(scope, occurrencesOf(examinations), known.batch),
  };
};
