import { addDays, earlier, later } from "../../core/time/day";
import { withContradiction } from "../../market/checks/contradiction";
import { assetsHeldIn, examineCloses, type Examination } from "../../market/checks/examine-closes";
import type { Vet } from "../strike-closes";
import { loadSources } from "../../market/exceptions/market-data";
import { raiseFindings } from "../../market/exceptions/raise";
import type { Sighting } from "../../market/exceptions/sighting";
import { acceptedFrom } from "../../market/exceptions/store";

/** By ticker, what the checks say of some closes that are worked out. */
export async function examineStruck(
  ...[db, struck, market, known]: Parameters<Vet>
): Promise<Map<string, Examination>> {
  const from = addDays(struck.map(({ state }) => state.day).reduce(earlier), 1);
  const through = struck.map(({ run }) => run.state.day).reduce(later);
  const assets = assetsHeldIn(struck.map(({ run }) => run));
  const data = { market, ...(await loadSources(db, { known, from, through, assets })) };
  const isAccepted = await acceptedFrom(db, from);
  return new Map(
    struck.map(({ index, state, run, refusal }) => [
      index.ticker,
      withContradiction(examineCloses(index, run, state.day, data, isAccepted), refusal),
    ]),
  );
}

export function sightingsOf(examinations: ReadonlyMap<string, Examination>): Sighting[] {
  return [...examinations].flatMap(([ticker, { doubts, hold }]) => {
    const holding = new Set(hold?.doubts);
    return doubts.map((doubt) => ({ doubt, ticker, holds: holding.has(doubt) ? hold?.day : undefined }));
  });
}

export const vetCloses: Vet = async (db, struck, market, known) => {
  const examinations = await examineStruck(db, struck, market, known);
  return {
    heldFrom: new Map([...examinations].flatMap(([ticker, { hold }]) => (hold ? [[ticker, hold.day]] : []))),
    raise: (scope) => raiseFindings(scope, sightingsOf(examinations), known.batch),
  };
};
