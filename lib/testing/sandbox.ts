import type { Market } from "../engine/market/market";
import { marketOf, type Extras, type Timeline } from "../engine/testing/market";
import type { Day } from "../core/time/day";
import { decide, type Decision } from "../operations/decisions/decide";
import { loadProposal } from "../governance/proposals/store";
import { readCatalogue } from "../methodology/catalogue";
import { contextFor, type Context } from "../platform/context";
import { positionAfter } from "../calculation/changes";
import { listNotices } from "../publication/notices";
import { moveClock } from "../sandbox/clock";
import { createSandbox } from "../sandbox/create-sandbox";
import { sampleActors } from "../sandbox/sample-accounts";
import { walkClock } from "../sandbox/walk-clock";
import { freshDatabase } from "./database";

const catalogue = readCatalogue();
export const indicesNamed = (...tickers: string[]) => catalogue.filter(({ ticker }) => tickers.includes(ticker));

/**
 * Seven coins, January to April 2021. RISER passes everything in March, so that month's review of MVDA5 adds it and
 * deletes E. Its data date is the 25th, its announcement the 26th at 22:00 UTC, and its rebalance the 31st at 17:00.
 */
export function smallMarket(extras: Extras = {}, more: Record<string, Timeline> = {}): Market {
  const coin = (price: number) => ({ price, volume: price * 100_000 });
  return marketOf(
    {
      BTC: { "2021-01-01": coin(900), "2021-03-28": 990 },
      B: coin(800),
      C: coin(700),
      D: coin(600),
      E: coin(500),
      F: coin(400),
      RISER: { "2021-01-01": coin(20), "2021-03-01": coin(2000), "2021-04-02": 2400 },
      ...more,
    },
    extras,
  );
}

/** A sandbox in a database of its own, with a context for each sample account. */
export async function sandboxOf({
  market = smallMarket(),
  asOf = "2021-03-26",
  indices = indicesNamed("MVDA", "MVDA5"),
} = {}) {
  const { db, url } = await freshDatabase();
  await createSandbox(db, {
    market,
    indices,
    asOf: asOf as Day,
    source: "a test",
    simulated: true,
    fingerprint: "test",
  });
  const visitor = contextFor(db, "sandbox");
  const actors = await sampleActors(db);
  const as = (name: string): Context => ({
    ...visitor,
    hasJustSignedIn: true,
    actor: actors.find(({ email }) => email.startsWith(`${name}@`))!,
  });
  const proposal = (id: string) => loadProposal(db, id);
  const act = async (name: string, action: Decision["action"], ids: string[], comment = "") =>
    decide(as(name), { action, comment, proposals: await Promise.all(ids.map(proposal)) });
  return {
    db,
    url,
    visitor,
    as,
    proposal,
    act,
    async pass(...ids: string[]) {
      await act("operator", "submit", ids);
      await act("supervisor", "approve", ids);
    },
    async move(to: string, autoApprove = false) {
      await moveClock(as("operator"), { to, autoApprove });
      await walkClock(visitor);
    },
    held: async (ticker: string, day: string) =>
      (await positionAfter(db, ticker, day as Day))!.holdings.map(({ asset }) => asset).sort(),
    notices: async (ticker?: string) => (await listNotices(db, { ticker })).notices,
  };
}
