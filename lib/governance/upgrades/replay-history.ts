import { earlier } from "../../engine/time/day";
import { record } from "../../ledger/chain";
import { asSystem, writing, type Context } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { RELEASE } from "../../platform/release";
import { replayEarlierReleases } from "../audit/replay";
import { checkPublished } from "../corrections/check-published";
import { isReplayDue, loadHandover } from "./handover";

/**
 * A worker's job, once after each upgrade. It rewrites nothing: where this release would have published something else,
 * it opens a correction. The replay reads only what can no longer change, so it holds up no writer.
 */
export async function replayAfterUpgrade(context: Context): Promise<void> {
  if (!(await isReplayDue(context.db))) return;
  const differences = await replayEarlierReleases(context.db, (await loadHandover(context.db))!);
  const differing = [...differences].filter(([, found]) => found.some(({ of }) => of === "level" || of === "stop"));
  await writing(context, async (given) => {
    const scope = asSystem(given);
    if (!(await isReplayDue(scope.db))) return;
    for (const [ticker, found] of differing) {
      const from = found.flatMap(({ of, day }) => (of === "state" ? [] : day)).reduce(earlier);
      await scope.db.indexCursor.update({ where: { ticker }, data: { upgradeDiffersFrom: toDate(from) } });
    }
    const data = { release: RELEASE, differing: differing.map(([ticker]) => ticker) };
    await record(scope, "installation.replayed", "installation", data);
    await checkPublished(scope, differing.length > 0);
  });
}
