import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { EXCHANGES } from "../../market/connectors/exchanges";
import { bringsTicks, feedName, feedTerms, pairsOf, type FeedTerms } from "../../market/connectors/terms";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { authorise } from "../../access/roles";
import { writing, type Context, type Scope } from "../../platform/context";
import { toJson } from "../../platform/database/client";
import { parseInput } from "../../platform/input";
import { findInstallation } from "../../platform/installation";
import { offThread } from "../../platform/threads/off-thread";
import { refreshOpen } from "../../governance/proposals/refresh";
import { sealFeed } from "./seal";
import { loadFeed, loadFeeds } from "../../market/feeds/store";

// Ending the lease makes a pull that is under way come to nothing.
const NO_PULL = { lease: null, leasedUntil: null };

async function requireUsable(scope: Scope, terms: FeedTerms): Promise<void> {
  if (terms.connector !== "push" && (await findInstallation(scope.db))?.kind === "sandbox") {
    throw new Refusal("conflict", "A sandbox's clock stands still, so it pulls nothing. Use a live installation.");
  }
  if (terms.connector !== "exchange") return;
  const twin = (await loadFeeds(scope.db)).find(
    ({ name, terms: { connector } }) =>
      connector === "exchange" &&
      name !== terms.exchange &&
      EXCHANGES[name]?.client === EXCHANGES[terms.exchange]!.client,
  );
  if (twin) throw new Refusal("conflict", `The feed ${twin.name} reads the same trades, which would count twice.`);
  const market = await loadRecords(scope.db, await presentKnowledge(scope), ["assets"]);
  const wrong = pairsOf(terms).find(({ asset, currency }) => market.asset(asset).currency !== currency);
  if (!wrong) return;
  throw new Refusal(
    "invalid-input",
    `${wrong.symbol} trades in ${wrong.currency}, and ${wrong.asset} is priced in ${market.asset(wrong.asset).currency}.`,
  );
}

/** Adds a feed, or gives the one of that name new settings. It is pulled at once. */
export async function storeFeed(scope: Scope, terms: FeedTerms): Promise<void> {
  await requireUsable(scope, terms);
  const [name, { db, now }] = [feedName(terms), scope];
  const old = (await loadFeeds(db)).find((feed) => feed.name.toLowerCase() === name.toLowerCase());
  if (old && old.terms.connector !== terms.connector) {
    throw new Refusal("conflict", `There is already another kind of feed called ${old.name}.`);
  }
  const fields = { terms: toJson(terms), nextAt: new Date(now), notes: [], ...NO_PULL };
  await db.feed.upsert({ where: { name }, create: { name, ...fields }, update: fields });
  await record(scope, old ? "feed.changed" : "feed.added", `feed:${name}`, { name, terms });
}

export async function addFeed(context: Context, input: unknown): Promise<void> {
  authorise(context, "run operations");
  const terms = parseInput(feedTerms, input);
  await writing(context, async (scope) => {
    const name = feedName(terms);
    if (await scope.db.feed.findUnique({ where: { name } })) {
      throw new Refusal("conflict", `There is already a feed called ${name}. Change its settings instead.`);
    }
    await storeFeed(scope, terms);
  });
}

export async function changeFeed(context: Context, input: unknown): Promise<void> {
  authorise(context, "run operations");
  const terms = parseInput(feedTerms, input);
  await writing(context, async (scope) => {
    await loadFeed(scope.db, feedName(terms));
    await storeFeed(scope, terms);
  });
}

const step = z.enum(["pause", "resume", "remove"], "A feed can be paused, resumed or removed.");
export type FeedStep = z.output<typeof step>;

export const switchFeed = offThread("lib/operations/feeds/configure.ts", "switchFeed", switchFeedHere);

async function switchFeedHere(context: Context, name: string, input: FeedStep): Promise<void> {
  authorise(context, "run operations");
  const wanted = parseInput(step, input);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    const { paused, terms } = await loadFeed(db, name);
    if (wanted === "remove") {
      // What it has brought stays on record.
      await db.feed.delete({ where: { name } });
      if (await sealFeed(scope, name, now)) await refreshOpen(scope);
      await db.feedTick.deleteMany({ where: { feed: name } });
      // Those that other feeds still price are back with the next tick.
      if (bringsTicks(terms)) await db.liveLevel.deleteMany();
      return record(scope, "feed.removed", `feed:${name}`, { name });
    }
    if (paused === (wanted === "pause")) return;
    const fresh = { nextAt: new Date(now), problem: null, failingSince: null, waitedUntil: null, ...NO_PULL };
    await db.feed.update({ where: { name }, data: { paused: !paused, ...fresh } });
    await record(scope, paused ? "feed.resumed" : "feed.paused", `feed:${name}`, { name });
  });
}
