import { Market } from "../../lib/engine/market/market";
import type { CorporateAction } from "../../lib/engine/market/records";
import { Series } from "../../lib/engine/market/series";
import { stockIndexOf, stocksOf } from "../../lib/engine/testing/equities";
import { addDays, type Day } from "../../lib/core/time/day";
import type { Instant } from "../../lib/core/time/instant";
import { addAccount } from "../../lib/access/accounts/accounts";
import { listCorporateActions, readCorporateAction } from "../../lib/governance/corporate-actions/read";
import { importMarket } from "../../lib/testing/import-market";
import { createInstallation } from "../../lib/operations/installation";
import { readInbox, readProposal } from "../../lib/governance/proposals/standing";
import { readWaits } from "../../lib/governance/proposals/waits";
import { dailyRun } from "../../lib/operations/daily-run";
import { writing, type Context } from "../../lib/platform/context";
import { ms, withinBudget, type Figure } from "../figure";
import { timeOf } from "../measure";
import type { Stage } from "../stage";

const [INDICES, STOCKS, DRAFTS, QUARTERS] = [30, 500, 200, 4];
const LAST_BACK_FILLED = "2021-02-01" as Day;
const ids = Array.from({ length: STOCKS }, (_, at) => `S${at}`);

function pricesOf(day: Day): Market {
  const series = new Series();
  series.add(day, { price: "100", supply: "1000000", volume: "5000000" });
  return new Market(new Map(ids.map((id) => [id, series])));
}

const dividend = (at: number, days: number, amount: string): CorporateAction => ({
  date: addDays(LAST_BACK_FILLED, days),
  asset: ids[at]!,
  event: "dividend",
  amount,
});

/** 30 gross indices of 500 stocks, with a year's dividends on record and 200 more that wait for an approval. */
export default async function drafts(stage: Stage): Promise<Figure[]> {
  const { db } = await stage.database();
  let now = Date.parse("2021-02-02T08:00Z") as Instant;
  const system: Context = { db, clock: async () => now };
  const load = (market: Market): Promise<number> =>
    timeOf(() => writing(system, (scope) => importMarket(scope, market, { source: "a vendor" })));
  const loadDay = (days: number): Promise<number> => {
    const day = addDays(LAST_BACK_FILLED, days);
    now = Date.parse(`${day}T22:00Z`) as Instant;
    return load(pricesOf(day));
  };
  const actor = await writing(system, async (scope) => {
    const indices = Array.from({ length: INDICES }, (_, at) =>
      stockIndexOf({}, { ticker: `G${at}`, returnType: "gross" }),
    );
    await createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, indices);
    return addAccount(scope, { email: "operator@example.com", name: "Operator", role: "operator" });
  });
  await load(stocksOf(Object.fromEntries(ids.map((id) => [id, 100])), { through: LAST_BACK_FILLED }));

  const year = ids.flatMap((_, at) =>
    Array.from({ length: QUARTERS }, (_, quarter) => dividend(at, 10 + (at % 80) + 90 * quarter, "0.5")),
  );
  const taking = await load(new Market(new Map(), { events: year }));
  await loadDay(1);
  const without = await loadDay(2);
  // Too large to be taken on trust.
  const large = ids.slice(0, DRAFTS).map((_, at) => dividend(at, 20 + (at % 80), "15"));
  await load(new Market(new Map(), { events: large }));
  const withDrafts = await loadDay(3);

  now = (now + 60_000) as Instant;
  const operator = { ...system, actor };
  const routine = await timeOf(() => writing(system, (scope) => dailyRun(scope)));
  const inbox = await timeOf(async () => [await readInbox(operator), await readWaits(operator)]);
  const list = await timeOf(() => listCorporateActions(operator));
  const open = async (id: string): Promise<unknown> =>
    readCorporateAction(operator, (await readProposal(operator, id)).proposal);
  const [first, next] = [await timeOf(() => open("EV-0040")), await timeOf(() => open("EV-0041"))];
  return [
    withinBudget("2,000 dividends imported ahead", ms(taking), 3000),
    {
      name: "a day's import, 200 drafts open",
      measured: ms(withDrafts),
      baseline: { name: "none open", ...ms(without) },
      atMost: 1.5,
    },
    withinBudget("a minute's daily run, 200 drafts open", ms(routine), 1000),
    withinBudget("the inbox, 200 drafts", ms(inbox), 1000),
    withinBudget("the list of 2,200 corporate actions", ms(list), 1000),
    withinBudget("a draft's effect on 30 indices, first after an import", ms(first), 1000),
    withinBudget("the next draft's effect", ms(next), 1000),
  ];
}
