import { addDays, earlier, later, type Day } from "../../engine/time/day";
import { keyOf } from "../../market/checks/doubt";
import { examineCloses } from "../../market/checks/examine-closes";
import { loadSourcedRows } from "../../market/store/sourced-rows";
import type { Scope } from "../../platform/context";
import type { Checks } from "../../publication/publish-closes";
import { heldByFindings } from "./holds";
import { raiseFindings, type Sighting } from "./raise";

/** What the daily close needs to know of findings. */
export async function closeChecks(scope: Scope): Promise<Checks> {
  const { db } = scope;
  return {
    held: new Set((await heldByFindings(db)).keys()),

    async vet(struck, market, known) {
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
        const { doubts, hold } = examineCloses(index, run, state.day, { market, sourced }, (one) =>
          keys.has(keyOf(one)),
        );
        sightings.push(...doubts.map((doubt) => ({ doubt, ticker, holds: hold?.doubts.includes(doubt) })));
        if (hold) held.set(ticker, hold.day);
      }
      await raiseFindings(scope, sightings, known.batch);
      return held;
    },
  };
}
