import { isOrdinaryDividend, kindInWords } from "../../engine/actions/terms";
import type { IndexRun } from "../../engine/calculate";
import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Change } from "../../engine/models/holdings/holdings";
import { Market } from "../../engine/market/market";
import { CORPORATE_ACTION_KINDS, type CorporateAction } from "../../engine/market/records";
import type { DecimalText } from "../../core/numbers/decimal";
import { addDays, type Day } from "../../core/time/day";
import { heldBy, holdingsCloses } from "../../engine/models/holdings/state";
import { subjectOf } from "../../market/store/subjects";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { changesOf } from "../../calculation/changes";
import { approvedReviews } from "../reviews/review-kind";
import { reviewId } from "../reviews/work-out";
import { loadForecast, loadStartingState, type Forecast } from "./forecast";
import type { ReachedReview } from "./reviews-reached";

// An event dated on a holiday takes effect at the next session.
const SETTLING_DAYS = 5;

/** What an event does to one index. */
export interface Effect {
  readonly ticker: string;
  /** The day of the prices that it is worked out on. Absent once it is published, and so no longer an estimate. */
  readonly pricedOn?: Day;
  readonly changes: readonly Pick<Change, "day" | "timing" | "text" | "divisorBefore" | "divisor">[];
  /** The holdings that differ, without the event and with it. */
  readonly quantities: readonly { asset: string; without?: DecimalText; with?: DecimalText }[];
  /** The level at that day's close, where a decided exit price moves it. */
  readonly level?: { without: DecimalText; with: DecimalText };
  readonly warnings: readonly string[];
  /** Why the index could not be calculated with the event. */
  readonly refusal?: string;
}

/** The engine names a kind of event as a file does. */
const inWords = (text: string): string =>
  CORPORATE_ACTION_KINDS.reduce(
    (result, kind) => result.replace(new RegExp(`(?<=\\b(The|its) )${kind}\\b`, "g"), kindInWords(kind)),
    text,
  );

const causeOf = ({ message }: Refusal): string => inWords(message.replace(/^\S+ on [\d-]+: /, ""));

function difference({ asset, date }: CorporateAction, without: IndexRun, withIt: IndexRun): Omit<Effect, "ticker"> {
  const isOwn = (key: "changes" | "warnings") => (one: { day: Day; text: string }) =>
    !without[key].some(({ day, text }) => day === one.day && text === one.text);
  const changes = withIt.changes.filter(isOwn("changes"));
  const day = changes[0]?.day ?? date;
  const [before, after] = [without, withIt].map((run) => {
    const holdings =
      run.changes.findLast((change) => change.day <= day)?.holdings ??
      holdingsCloses(run)[0]?.holdings ??
      heldBy(run.state);
    return new Map(holdings.map((holding) => [holding.asset, holding.quantity]));
  });
  const [plain, calculated] = [without, withIt].map((run) => holdingsCloses(run).find((close) => close.day === day));
  return {
    changes: changes.map(({ day, timing, text, divisorBefore, divisor }) => ({
      day,
      timing,
      text,
      divisorBefore,
      divisor,
    })),
    quantities: [...new Set([...before!.keys(), ...after!.keys()])]
      .map((held) => ({ asset: held, without: before!.get(held), with: after!.get(held) }))
      .filter((row) => row.without !== row.with),
    level:
      plain && calculated && Object.hasOwn(calculated.exitPrices, asset)
        ? { without: plain.level, with: calculated.level }
        : undefined,
    warnings: withIt.warnings.filter(isOwn("warnings")).flatMap(({ text }) => inWords(text)),
  };
}

function effectOn(
  index: Methodology,
  event: CorporateAction,
  forecast: Forecast,
  markets: readonly Market[],
): Partial<Effect> {
  const state = forecast.stateAfter(index, addDays(event.date, -1));
  if (state instanceof Refusal) return { refusal: `It stops before the event. ${inWords(state.message)}` };
  // Dividends are most of all events, and have done all that they do by the open.
  const through = addDays(event.date, isOrdinaryDividend(event) ? 0 : SETTLING_DAYS);
  const [without, withIt] = markets.map((market) => forecast.run({ index, state, market, through }));
  if (withIt instanceof Refusal) {
    const isOwn = !(without instanceof Refusal && without.message === withIt.message);
    return { refusal: isOwn ? causeOf(withIt) : `It stops without the event too. ${inWords(withIt.message)}` };
  }
  return without instanceof Refusal
    ? { warnings: [`The index can be calculated with this event, but not without it. ${causeOf(without)}`] }
    : difference(event, without!, withIt!);
}

/** By event and indices. A forecast is replaced when any of its inputs changes, and its effects go with it. */
const workedOut = new WeakMap<Forecast, Map<string, Effect[]>>();

/**
 * Runs each index forward at its latest prices, with the event and without, and with none of the reviews that it
 * sends back. An index that is past the event gives its record.
 */
export async function effectsOf(
  scope: Scope,
  event: CorporateAction,
  tickers: readonly string[],
  sentBack: readonly ReachedReview[],
): Promise<Effect[]> {
  if (tickers.length === 0) return [];
  const { db } = scope;
  const outset = await loadStartingState(scope);
  const approved = (await approvedReviews(db)).filter(
    ({ ticker, outcome }) => !sentBack.some(({ id }) => id === reviewId(ticker, outcome.dates)),
  );
  const forecast = await loadForecast(scope, outset, approved);
  const known = workedOut.get(forecast) ?? new Map<string, Effect[]>();
  workedOut.set(forecast, known);
  const key = hashOf([event, tickers]);
  if (known.has(key)) return known.get(key)!;

  const { market } = forecast;
  const prices = new Map(market.assetIds.map((asset) => [asset, market.series(asset)]));
  const isTwin = (other: CorporateAction): boolean =>
    other.date === event.date && subjectOf("events", other) === subjectOf("events", event);
  const others = market.records.events.filter((other) => !isTwin(other));
  const markets = [others, [...others, event]].map((events) => new Market(prices, { ...market.records, events }));

  const effects: Effect[] = [];
  for (const index of outset.indices.filter(({ ticker }) => tickers.includes(ticker))) {
    const nothing = { ticker: index.ticker, changes: [], quantities: [], warnings: [] };
    const { day } = outset.indexStates.get(index.ticker)!.state;
    if (day < event.date) effects.push({ ...nothing, pricedOn: day, ...effectOn(index, event, forecast, markets) });
    else {
      const changes = await changesOf(db, index.ticker, { day: event.date });
      effects.push({ ...nothing, changes: changes.filter(({ text }) => text.includes(event.asset)) });
    }
  }
  known.set(key, effects);
  return effects;
}

/** Each cause for which the event would stop an index, said once. */
export function refusalsIn(effects: readonly Effect[]): string[] {
  const stopped = effects.filter(({ refusal }) => refusal);
  return [...groupBy(stopped, ({ refusal }) => refusal!)].map(
    ([cause, alike]) => `${alike.map(({ ticker }) => ticker).join(", ")} could not be calculated. ${cause}`,
  );
}
