import { setTimeout as sleep } from "node:timers/promises";
import { backTestAgain } from "../../lib/governance/methodology/impact/work-out";
import { backTested, draftCap } from "../back-test";
import { ms, withinBudget, type Figure } from "../figure";
import { race, timeOf } from "../measure";
import type { Stage } from "../stage";

/** About the least in which someone signs in and drafts a change. */
const SOON_MS = 10_000;

/** MVDA10 capped at 25%, and MVLEADV with it: from saving the draft until the worker has stored the result. */
export default async function impact(stage: Stage): Promise<Figure[]> {
  const { operator } = await stage.sandbox();
  const [save] = await Promise.all([draftCap(operator, "MVDA10", "25%"), sleep(SOON_MS)]);
  let id = "";
  const first = await timeOf(() => backTested(operator, async () => (id = await save())));
  const { again } = await race(3, { again: () => backTested(operator, () => backTestAgain(operator, id)) });
  return [
    withinBudget(`impact analysis, ${SOON_MS / 1000} s after a start`, ms(first), 2000),
    withinBudget("impact analysis, again", ms(again), 2000),
  ];
}
