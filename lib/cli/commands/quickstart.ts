import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import { addDays } from "../../core/time/day";
import { instantOf, utcDay } from "../../core/time/instant";
import { newAccount } from "../../access/accounts/accounts";
import { storeFeed } from "../../operations/feeds/configure";
import { pullFeed, realLine } from "../../operations/feeds/pull";
import { loadFeed, loadFeeds, type Feed } from "../../market/feeds/store";
import { feedName, feedTerms, PLANS, type FeedTerms, type TermsOf } from "../../market/connectors/terms";
import { contextFor, writing, type Context } from "../../platform/context";
import { ensureHome, homeOfSettings } from "../../platform/home";
import { parseInput } from "../../platform/input";
import { loadIndexStates } from "../../calculation/index-state";
import { warn } from "../output";
import { openDatabase } from "../start/database";
import { progressBar } from "../start/progress";
import { say } from "../../platform/terminal";
import { setUp } from "./live";
import { runLive } from "./serve";

type Options = Record<"email" | "name" | "coins" | "days", string> & { readonly plan?: string };

/** Adds a feed and pulls it, unless it has brought something before. Then it is the workers' to pull. */
async function firstPull(context: Context, terms: FeedTerms, announcement: string): Promise<Feed | undefined> {
  const name = feedName(terms);
  if ((await loadFeeds(context.db, { name, heardAt: { not: null } })).length > 0) return undefined;
  say(announcement);
  await writing(context, async (scope) => {
    await storeFeed(scope, terms);
    await scope.db.feed.update({ where: { name }, data: { paused: false } });
  });
  let step: (() => void) | undefined;
  await pullFeed(context, name, {
    ...realLine(),
    onStep: (steps) => (step ??= progressBar(`Pulling ${name}`, steps))(),
  });
  const feed = await loadFeed(context.db, name);
  for (const note of feed.notes) warn(note);
  return feed;
}

async function pullHistory(context: Context, coins: TermsOf<"coingecko">): Promise<void> {
  const from = addDays(utcDay(instantOf(new Date())), -coins.historyDays - 7);
  const rates = await firstPull(context, { connector: "ecb", from }, "Pulling the ECB's rates…");
  if (rates?.problem) warn(`${rates.problem} It will be tried again.`);

  const minutes = plural(Math.ceil(coins.coins / PLANS[coins.plan].callsAMinute) + 1, "minute");
  const hint =
    coins.plan === "keyless" ? " A free Demo key in PLUMBLINE_COINGECKO_KEY makes it six times as fast." : "";
  const prices = await firstPull(
    context,
    coins,
    `Pulling ${plural(coins.coins, "coin")} from CoinGecko, which allows it in about ${minutes}.${hint}`,
  );
  if (prices && prices.heardAt === undefined)
    throw new Refusal("unavailable", `${prices.problem} Run the same command to try again.`);
  if (prices?.problem) warn(prices.problem);
}

/** From nothing to running indices. It can be run again, to finish what was cut short or simply to serve. */
export function quickstart({ email, name, coins, days, plan }: Options): Promise<void> {
  return runLive(async (settings) => {
    const administrator = parseInput(newAccount, { email, name, role: "administrator" });
    const chosen = {
      connector: "coingecko",
      coins,
      historyDays: days,
      plan: plan ?? (settings.PLUMBLINE_COINGECKO_KEY && "demo"),
    };
    const terms = parseInput(feedTerms, chosen) as TermsOf<"coingecko">;

    const home = homeOfSettings(settings) ?? ensureHome(settings, "live");
    const { url, db, installation } = await openDatabase(settings, home, { name: "live", mustOwn: true });
    const context = contextFor(db, "live");
    if (!installation) await setUp(context, administrator);
    await pullHistory(context, terms);

    const indexStates = [...(await loadIndexStates(db))];
    const waiting = indexStates.flatMap(([ticker, { state }]) => (state.book ? [] : ticker)).sort();
    say(`${indexStates.length - waiting.length} of ${indexStates.length} indices have levels.`);
    if (waiting.length > 0) say(`These need more history, or facts or shares that you import: ${waiting.join(", ")}.`);
    return { home, url, context };
  });
}
