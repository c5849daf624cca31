import { easterMonday, goodFriday } from "../../engine/calendars/holidays";
import type { Observation } from "../../engine/market/series";
import { bestRow } from "../../engine/market/sources";
import { marketFor } from "../../engine/overrides/overridden-market";
import { covers, ofKind } from "../../engine/overrides/override";
import { addDays, weekday, yearOf, type Day } from "../../core/time/day";
import { disputeIn, isConfirmed, stakeOf } from "./disagreement";
import { figure, MISSING, moved, fractionAtRisk, sizeOf, type DataQuery } from "./data-query";
import { LOOKBACK_DAYS, type CheckedIndex, type MarketData, type Step } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";
import { closeBefore } from "./sessions";
import { REPEATS, repeatsIn } from "./stale-price";
import { thresholdsOn } from "./thresholds";

// Fixings at different hours of one day lie this far apart.
const SOURCES_APART = 1.01;
// Near parity, a rate that is upside down moves little. It shows by how exactly it mirrors the one before.
const INVERTED = { leastMove: 1.01, nearest: 0.25 };
const FIXED_HOLIDAYS = ["01-01", "05-01", "12-25", "12-26"];

/** The days on which the ECB publishes its rates. Every other source publishes on these too. */
export function isRateDay(day: Day): boolean {
  if (weekday(day) > 5 || FIXED_HOLIDAYS.includes(day.slice(5))) return false;
  return day !== goodFriday(yearOf(day)) && day !== easterMonday(yearOf(day));
}

type Said = Pick<DataQuery, "check" | "day" | "seen" | "text" | "stake"> & Partial<Pick<DataQuery, "remedies">>;

function missingRate(currency: string, last: Observation, day: Day, leastDays: number): Said | undefined {
  const missed: Day[] = [];
  for (let on = addDays(last.day, 1); on <= day && missed.length < leastDays; on = addDays(on, 1)) {
    if (isRateDay(on)) missed.push(on);
  }
  if (missed.length < leastDays) return undefined;
  return {
    check: "missing-rate",
    day: missed.at(-1)!,
    seen: last.day,
    text: `There is no ${currency} exchange rate from ${missed[0]} on. The last, ${figure(last.value)} on ${last.day}, applies until there is a new one.`,
    stake: MISSING,
  };
}

function staleRate(currency: string, recent: readonly Observation[], day: Day): Said | undefined {
  const repeats = repeatsIn(recent.filter((rate) => isRateDay(rate.day)));
  // A pegged currency stays within a narrow band, and does repeat itself there.
  const isPegged = recent.every((rate) => sizeOf(numberIn(rate) / numberIn(recent[0]!)) < 1.002);
  if (repeats?.count !== REPEATS || !repeats.wasLively || isPegged || !isRateDay(day)) return undefined;
  const seen = figure(repeats.first.value);
  return {
    check: "stale-rate",
    day,
    seen,
    text: `The ${currency} exchange rate has been exactly ${seen} ${REPEATS} times running, since ${repeats.first.day}. Its source may be repeating an old rate.`,
    stake: MISSING,
  };
}

function isInverted({ value, before, ratio }: Step): boolean {
  const offMirror = Math.abs(Math.log(numberIn(value) * numberIn(before)));
  return (
    sizeOf(ratio) >= INVERTED.leastMove && offMirror <= Math.min(0.05, INVERTED.nearest * Math.abs(Math.log(ratio)))
  );
}

/** Checks the rate, in US dollars, at which an index converts a currency on a day. With none the engine stops. */
export function checkRate(index: CheckedIndex, data: MarketData, currency: string, day: Day): DataQuery[] {
  const [market, thresholds] = [marketFor(index, data.market), thresholdsOn(index, day)];
  const rates = market.usdRates(currency);
  const last = rates.last("price", day);
  if (!last) return [];
  const said = [missingRate(currency, last, day, thresholds.rateDays)];
  const rows = data.sourcedRates?.get(currency)?.get(last.day) ?? [];
  const before = rates.last("price", closeBefore(index, market, day));
  const isDecided = ofKind(market.overrides, "rate").some((one) => one.currency === currency && covers(one, last.day));

  if (before && before.day < last.day && !isDecided) {
    const step = { value: last, before, ratio: numberIn(last) / numberIn(before) };
    const [was, is] = [figure(before.value), figure(last.value)];
    const isUnlikely = sizeOf(step.ratio) >= thresholds.contradiction;
    if (sizeOf(step.ratio) >= thresholds.rateMove || isInverted(step)) {
      const hasWitness = isConfirmed(rows, step, SOURCES_APART, isUnlikely);
      said.push({
        check: "rate-jump",
        day,
        seen: `${was} ${is}`,
        text: `The ${currency} exchange rate ${moved(step.ratio)}, from ${was} on ${before.day} to ${is} on ${last.day}.${isInverted(step) ? ` It may be upside down: a rate is the US dollars for one ${currency}.` : ""}${hasWitness ? " A second source confirms it." : ""}`,
        stake: hasWitness
          ? undefined
          : { share: fractionAtRisk(step.ratio), from: isUnlikely ? "significant" : "material" },
      });
    }
    said.push(staleRate(currency, rates.between("price", addDays(day, -LOOKBACK_DAYS), day), day));
    const dispute = disputeIn(rows, "price", SOURCES_APART, step);
    if (dispute) {
      const { used, rival } = dispute;
      said.push({
        check: "rate-disagreement",
        day,
        seen: `${is} ${figure(rival.price!)}`,
        text: `The ${currency} exchange rate of ${last.day} is ${is} from ${used.source}, the primary source, and ${figure(rival.price!)} from ${rival.source}.`,
        remedies: [{ kind: "rate", value: rival.price }, { kind: "rate" }],
        stake: stakeOf(dispute, thresholds.contradiction, SOURCES_APART),
      });
    }
  }
  const source = bestRow(rows, "price")?.source;
  return said.flatMap((one) => (one ? { asset: currency, source, remedies: [{ kind: "rate" }], ...one } : []));
}
