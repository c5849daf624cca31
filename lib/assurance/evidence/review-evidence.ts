import { isDeletion, isFork, isSplit } from "../../engine/actions/terms";
import { calculate } from "../../engine/calculate";
import { groupBy } from "../../core/collections";
import { holdingsRulesOn } from "../../engine/models/holdings/rules";
import { membersAfter } from "../../engine/models/holdings/state";
import { needsOf } from "../../engine/models/models";
import type { History } from "../../engine/needs";
import { lastClose } from "../../engine/pricing/last-close";
import { lastQuoted } from "../../engine/market/carried-price";
import type { Market } from "../../engine/market/market";
import { priceOn, supplyOn } from "../../engine/market/quotes";
import { marketFor } from "../../engine/overrides/overridden-market";
import { covers, type Override } from "../../engine/overrides/override";
import { listOf } from "../../engine/review/list";
import { reviewerFor } from "../../engine/review/reviewer";
import { historyFrom, pricesReadFrom } from "../../engine/rule-needs";
import { priceTermsOn, versionOn, type IndexDefinition } from "../../engine/rules";
import { isOfList, type ReviewDates } from "../../engine/schedule/dates";
import { lastCloseBefore } from "../../engine/schedule/review-dates";
import { universeOf } from "../../engine/selection/universe";
import { addDays, earlier, EARLIEST_DAY, later, type Day } from "../../core/time/day";
import { isFirstEngine } from "../../calculation/first-engine";
import type { Inputs, ReviewEvidence } from "../verifier/format";
import { loadMarket } from "../../market/store/load-market";
import { loadOverrides } from "../../market/store/overrides";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { positionAfter } from "../../calculation/changes";
import { withOverrides } from "../../calculation/indices";
import { reviewNamed, type DecidedReview } from "./decided-review";
import { documentOf, parentDocuments } from "./documents";
import { disclosed, Excerpt } from "./inputs";
import type { Drafted, Request } from "./request";

type Held = ReviewEvidence["held"];
// A holiday after the rebalance day can put it off.
const SLACK_DAYS = 31;

async function heldAsPublished(db: Queries, indices: readonly IndexDefinition[], review: DecidedReview): Promise<Held> {
  const day = lastCloseBefore(review.scheduled);
  const held = [];
  for (const { ticker, base } of indices) {
    // A back-cast is worked out afterwards, so no review saw it.
    const position = day < base.date ? undefined : await positionAfter(db, ticker, day, review.known);
    held.push({ index: ticker, assets: position?.holdings.map(({ asset }) => asset) ?? [] });
  }
  return held;
}

/** An index back-filled after its parents saw a back-test of them, which people's decisions have no part in. */
async function heldInBackTest(db: Queries, indices: readonly IndexDefinition[], review: DecidedReview): Promise<Held> {
  const day = lastCloseBefore(review.scheduled);
  const market = await loadMarket(db, { known: review.known, indices, from: EARLIEST_DAY, through: day });
  const runs = calculate({ indices, market, through: day });
  return indices.map(({ ticker }) => ({ index: ticker, assets: membersAfter(runs.get(ticker)!.state, day) }));
}

/** `indices` end with the one reviewed. */
async function heldBefore(
  db: Queries,
  indices: readonly IndexDefinition[],
  review: DecidedReview,
  market: Market,
): Promise<Held> {
  const held = await heldAsPublished(db, indices, review);
  if (review.shown.decided !== "adopted" || indices.length === 1) return held;
  const heldAfter = (ticker: string): readonly string[] => held.find(({ index }) => index === ticker)!.assets;
  // Today's engine cannot tell what an earlier one saw by repeating its review.
  if (isFirstEngine(review.shown.inclusion.entry.engine)) return held;
  const { outcome } = reviewerFor(review.scheduled, { indices, market, heldAfter })(indices.at(-1)!.ticker);
  return hashOf(outcome) === hashOf(review.outcome) ? held : heldInBackTest(db, indices, review);
}

function bearsOn(override: Override, index: IndexDefinition, dates: ReviewDates, market: Market): boolean {
  const { from, through } = override;
  const { dataDate } = dates;
  const start = (field?: History["field"]): Day => historyFrom(index, dates, field);
  if (override.kind === "skip") return false;
  if (override.kind === "move") return override.month === dates.id;
  if (override.kind === "source") {
    const contested = market.assetIds.flatMap((asset) => [...market.series(asset).bySource.keys()]);
    return from <= dataDate && (through >= start() || contested.some((day) => covers(override, day)));
  }
  if (override.kind === "rate") {
    const first = market.usdRates(override.currency).last("price", start());
    return from <= dataDate && through >= (first?.day ?? from);
  }
  const series = marketFor(index, market).series(override.asset);
  const places = priceTermsOn(index, dataDate).rounding.price;
  const seen = marketFor(index, market);
  const lastDay = (field: "price" | "supply"): Day =>
    (field === "price"
      ? lastQuoted(seen, override.asset, pricesReadFrom(index, dates, seen, override.asset), places)
      : supplyOn(seen, override.asset, start(field))
    )?.day ?? EARLIEST_DAY;
  if (override.kind === "event" || override.kind === "delete") {
    const since = [lastDay("price"), lastDay("supply"), start("events"), lastCloseBefore(dates)].reduce(earlier);
    // A fact that counts shares follows every split since its date.
    const isOfUnits = override.kind === "event" && (isSplit(override) || isFork(override)) && from <= dataDate;
    return isOfUnits || covers(override, dataDate) || (from >= since && from <= dates.rebalance);
  }
  if (override.kind !== "input") return covers(override, dataDate);
  if (from > dataDate) return false;
  if (override.field === "volume") return through >= start("volume");
  const isOnFirstPrice = override.field === "price" && from <= (series.first("price", dataDate, places)?.day ?? from);
  return isOnFirstPrice || through >= lastDay(override.field);
}

function inputsOf(indices: readonly IndexDefinition[], dates: ReviewDates, held: Held, market: Market): Inputs {
  const { dataDate } = dates;
  const excerpt = new Excerpt(market, dataDate);
  let ratesFrom = indices.map((index) => historyFrom(index, dates)).reduce(earlier);
  const assets = new Set(held.flatMap((one) => one.assets));
  for (const index of indices) {
    const rules = holdingsRulesOn(index, dataDate);
    const members = rules.universe
      ? universeOf(rules.universe, marketFor(index, market), dataDate, rules.forks)
      : (listOf(index, dates, market)?.members.map(({ asset }) => asset) ?? []);
    for (const asset of [...members, ...needsOf(rules).assets]) assets.add(asset);
  }
  for (const index of indices) {
    const [seen, terms] = [marketFor(index, market), priceTermsOn(index, dataDate)];
    const { history } = needsOf(versionOn(index, dataDate));
    for (const asset of assets) {
      excerpt.keepFirstPrice(index, asset);
      excerpt.keepPrice(index, asset);
      excerpt.keepSupply(index, asset);
      for (const one of history) ratesFrom = earlier(ratesFrom, excerpt.keepHistory(index, asset, one, dates));
      // A review reads trades only for an asset that has no daily price.
      if (!priceOn(seen, asset, dataDate, terms))
        excerpt.keepTicks(index, asset, lastClose(seen, asset, dataDate, terms)?.day);
    }
  }

  // Facts and calendars that these rules do not name may be another index's business.
  const read = new Set(indices.flatMap((index) => needsOf(versionOn(index, dataDate)).facts.map(({ fact }) => fact)));
  const { facts, events, holidays } = market.records;
  const named = facts.filter(({ asset, fact }) => assets.has(asset) && read.has(fact));
  const exchanges = new Set([...assets].map((asset) => market.asset(asset).exchange?.toLowerCase()));
  // A list's shares are those of its own date.
  const unitsThrough = isOfList(dates) ? dates.rebalance : dataDate;
  const series = indices.flatMap((index) => needsOf(versionOn(index, dataDate)).series);
  return excerpt.inputs(
    indices,
    ratesFrom,
    {
      facts: [...groupBy(named, ({ asset, fact }) => `${asset}\0${fact}`).values()].flatMap(
        ([one]) => market.fact(one!.asset, one!.fact, dataDate) ?? [],
      ),
      events: events.filter(
        (event) =>
          (assets.has(event.asset) || event.successor) &&
          (isDeletion(event)
            ? event.date <= dates.rebalance
            : (isSplit(event) || isFork(event)) && event.date <= unitsThrough),
      ),
      holidays: holidays.filter(
        ({ calendar, date }) =>
          exchanges.has(calendar.toLowerCase()) && date >= ratesFrom && date <= addDays(dates.rebalance, SLACK_DAYS),
      ),
    },
    { series, through: dates.rebalance },
  );
}

export async function draftReviewEvidence(request: Request, id: string): Promise<Drafted<ReviewEvidence>> {
  const { db, prover, audience, main: ticker } = request;
  const review = await reviewNamed(db, prover, ticker, id);
  const { scheduled, known, shown } = review;
  const { dataDate } = scheduled;
  const wanted = { audience, day: dataDate, before: shown.inclusion.entry.sequence };
  const own = await documentOf(db, prover, ticker, wanted);
  const parents = await parentDocuments(db, prover, own.index, wanted);

  const overrides = await loadOverrides(db, known.batch);
  const indices = [...parents, own].map(({ index }) => withOverrides(index, overrides));
  const reviews = [{ dates: scheduled, indices }];
  const market = await loadMarket(db, { known, indices, reviews, from: dataDate, through: dataDate });
  const held = await heldBefore(db, indices, review, market);
  // A deletion reaches the review until the day that it does take effect.
  const reach = { ...scheduled, rebalance: later(scheduled.rebalance, shown.dates.rebalance) };
  const discretion = overrides.flatMap(({ override }) => {
    const under = indices.filter(
      (index) => index.overrides?.includes(override) && bearsOn(override, index, reach, market),
    );
    const tickers = under.map((index) => index.ticker);
    return tickers.length > 0 ? disclosed(override, tickers, dataDate) : [];
  });
  return {
    file: {
      kind: "review",
      index: ticker,
      name: own.index.name,
      engine: shown.inclusion.entry.engine ?? "",
      review: shown,
      scheduled,
      methodology: own.document,
      parents: parents.map(({ document }) => document),
      held,
      discretion,
      inputs: inputsOf(indices, reach, held, market),
    },
    proposals: [],
  };
}
