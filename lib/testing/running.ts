import type { Market } from "../engine/market/market";
import { importMarket } from "./import-market";
import { reportCloses } from "../operations/monitoring/closes";
import { decide, type Decision } from "../operations/decisions/decide";
import { loadProposal } from "../governance/proposals/store";
import { dailyRun } from "../operations/daily-run";
import type { Methodology } from "../methodology/schema";
import { reading, writing } from "../platform/context";
import { levelsOf } from "../publication/levels";
import { listNotices } from "../publication/notices";
import { liveOf } from "./live";

/** A live installation that has back-filled a history, with the steps of its daily work. Times are in UTC. */
export async function runningOf(indices: readonly Methodology[], start: string, history: Market) {
  const box = await liveOf(indices, `${start}Z`);
  const load = (time: string, market: Market) => {
    box.setClock(`${time}Z`);
    return writing(box.visitor, (scope) => importMarket(scope, market, { source: "a vendor" }));
  };
  const proposal = (id: string) => loadProposal(box.db, id);
  const act = async (role: string, action: Decision["action"], ids: readonly string[], comment = "") =>
    decide(box.as(role), { action, comment, proposals: await Promise.all(ids.map(proposal)) });
  await load(start, history);
  return {
    ...box,
    load,
    proposal,
    act,
    async pass(...ids: string[]) {
      await act("operator", "submit", ids);
      for (const role of (await proposal(ids[0]!)).approvers) await act(role, "approve", ids);
    },
    run(time: string) {
      box.setClock(`${time}Z`);
      return writing(box.visitor, (scope) => dailyRun(scope));
    },
    /** The last close, as "day level". */
    async last(ticker: string) {
      const { date, level } = (await levelsOf(box.db, ticker)).at(-1)!;
      return `${date} ${level}`;
    },
    report: async (ticker: string) =>
      (await reportCloses(await reading(box.visitor))).find((one) => one.ticker === ticker)!,
    notices: async (ticker?: string) => (await listNotices(box.db, { ticker })).notices,
  };
}
