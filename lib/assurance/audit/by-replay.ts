import type { IndexState } from "../../engine/calculate";
import { plural } from "../../core/numbers/format";
import { holdingsState } from "../../engine/models/holdings/state";
import type { ReviewOutcome } from "../../engine/review/review";
import type { Report } from "../../ledger/check-ledger";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { RELEASE } from "../../platform/release";
import { stood } from "../../calculation/point-in-time";
import { positionAfter } from "../../calculation/changes";
import { correctionCausedBy } from "../../governance/corrections/read-corrections";
import { upgradeCause } from "../../governance/corrections/terms";
import { isReplayDue, isUpgradeDue, loadHandover, type Handover } from "../upgrades/handover";
import type { Difference } from "./compare-run";
import { replayEra } from "./replay";

const NAMED = 3;

/** One wrong input spoils every close after it, so only the first few are named. */
function reportFirst(ticker: string, differences: readonly Difference[], report: Report, named = NAMED): void {
  for (const [at, { place, problem }] of differences.slice(0, named).entries()) {
    const more = at === named - 1 ? differences.length - named : 0;
    report(`${ticker}, ${place}`, more > 0 ? `${problem} So it goes on, in ${plural(more, "more place")}.` : problem);
  }
}

/** Stored states are not sealed. Where no replay can vouch for them, they must follow from the rows that are. */
async function checkStates(db: Queries, ticker: string, handover: Handover, report: Report): Promise<void> {
  const left = { state: handover.states.get(ticker)!, batch: handover.batch };
  const stored = await db.$queryRaw<{ state: IndexState; batch: number }[]>`
    SELECT state, batch FROM "Checkpoint"
    WHERE ticker = ${ticker} AND batch <= ${left.batch} AND day <= ${left.state.day}::date ORDER BY day, batch`;
  for (const { state, batch } of [...stored, left]) {
    const [{ day }, { book, membership }] = [state, holdingsState(state)];
    const [review] = await db.$queryRaw<Pick<ReviewOutcome, "reserves">[]>`
      SELECT outcome -> 'reserves' AS reserves FROM "Checkpoint" r
      WHERE ticker = ${ticker} AND day <= ${day}::date AND outcome IS NOT NULL AND ${stood({ batch })}
      ORDER BY day DESC LIMIT 1`;
    const position = await positionAfter(db, ticker, day, { batch });
    const published = [
      position?.holdings,
      position?.divisor,
      review?.reserves,
      position?.holdings.map(({ asset }) => asset),
    ];
    if (hashOf([book?.holdings, book?.divisor, book?.reserves, membership?.at(-1)?.assets]) !== hashOf(published))
      report(`${ticker}, as it stands after ${day}`, "Its stored state does not follow from what was published.");
  }
}

async function sequelOf(db: Queries, ticker: string): Promise<string> {
  if ((await isUpgradeDue(db)) || (await isReplayDue(db)))
    return "Once this release has started, it opens a correction for each level that differs.";
  const correction = await correctionCausedBy(db, upgradeCause(RELEASE), ticker);
  return correction ? `See ${correction}.` : "No level that stands today differs.";
}

/**
 * What this release published must come out the same. What an earlier one did may not: the ledger's seals vouch for
 * that, and a difference is told through `explain`.
 */
export async function checkByReplay(db: Queries, report: Report, explain?: Report): Promise<string> {
  const handover = await loadHandover(db);
  if (handover && !handover.isIntact)
    report("the upgrade", "Where the earlier release left the indices is not what the ledger records.");
  for (const [ticker, differences] of handover ? await replayEra(db, "earlier", handover) : []) {
    await checkStates(db, ticker, handover!, report);
    const published = differences.filter(({ of }) => of !== "state");
    if (!explain) reportFirst(ticker, published, report);
    else {
      const cause = `An earlier release published this, and ${RELEASE} calculates it differently.`;
      const sequel = await sequelOf(db, ticker);
      const levelsFirst = published.toSorted((a, b) => Number(a.of === "detail") - Number(b.of === "detail"));
      reportFirst(ticker, levelsFirst, (place, problem) => explain(place, `${cause} ${problem} ${sequel}`), 1);
    }
  }
  for (const [ticker, differences] of await replayEra(db, "present", handover))
    reportFirst(ticker, differences, report);
  const indices = await db.indexCursor.count();
  return `${plural(await db.close.count(), "close")} of ${indices} ${indices === 1 ? "index" : "indices"}`;
}
