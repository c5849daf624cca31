import { addDays, earlier, later, type Day } from "../../engine/time/day";
import { keyOf } from "../../market/checks/doubt";
import { examineCloses } from "../../market/checks/examine-closes";
import { loadSourcedRows } from "../../market/store/sourced-rows";
import type { Vet } from "../../publication/strike-closes";
import { raiseFindings, type Sighting } from "./raise";

export const vetCloses: Vet = async (db, struck, market, known) => {
  const from = addDays(struck.map(({ state }) => state.day).reduce(earlier), 1);
  const through = struck.map(({ run }) => run.state.day).reduce(later);
  const positions = new Set(
    struck.flatMap(({ run }) => [...run.closes, ...run.changes].map(({ holdings }) => holdings)),
  );
  const assets = [...new Set([...positions].flat().map(({ asset }) => asset))];
  const sourced = await loadSourcedRows(db, { known, from, through, assets });
  const accepted = await db.finding.findMany({
    where: { status: "accepted", day: { gte: new Date(from) } },
    select: { key: true },
  });
  const keys = new Set(accepted.map(({ key }) => key));

  const sightings: Sighting[] = [];
  const held = new Map<string, Day>();
  for (const { index, state, run } of struck) {
    const { ticker } = index;
    const { doubts, hold } = examineCloses(index, run, state.day, { market, sourced }, (one) => keys.has(keyOf(one)));
    sightings.push(...doubts.map((doubt) => ({ doubt, ticker, holds: hold?.doubts.includes(doubt) })));
    if (hold) held.set(ticker, hold.day);
  }
  return { heldFrom: held, raise: (scope) => raiseFindings(scope, sightings, known.batch) };
};
