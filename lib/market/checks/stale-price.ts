import type { Observation } from "../../engine/market/series";
import { compare } from "../../core/numbers/fixed";
import { addDays } from "../../core/time/day";
import { figure, MISSING, type DataQuery, type Peers } from "./data-query";
import { LOOKBACK_DAYS, type Look } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";

export const REPEATS = 4;
// Nearer than this to 1, a steady price is taken for a peg.
const PEG = 0.02;
const LIVELY_STEPS = 3;

export interface Repeats {
  /** How many values in a row are the same. */
  readonly count: number;
  /** The first of them. */
  readonly first: Observation;
  /** Until then each value differed from the one before. */
  readonly wasLively: boolean;
}

/** `recent` is latest first. A value that has never been another is no repeat. */
export function repeatsIn(recent: readonly Observation[]): Repeats | undefined {
  const count = recent.findIndex(({ value }) => compare(value, recent[0]!.value) !== 0);
  if (count < 2) return undefined;
  const before = recent.slice(count - 1, count + LIVELY_STEPS);
  const steps = before.slice(1).filter(({ value }, at) => compare(value, before[at]!.value) !== 0);
  return { count, first: before[0]!, wasLively: steps.length === LIVELY_STEPS };
}

export function repeatsOf(look: Look, field: "price" | "volume" = "price"): Repeats | undefined {
  const { market, asset, day, price } = look;
  if (!price || price.value.day !== day || compare(price.value.value, price.before.value) !== 0) return undefined;
  if (Math.abs(numberIn(price.value) - 1) < PEG) return undefined;
  const recent = market.series(asset).between(field, addDays(day, -LOOKBACK_DAYS), day);
  return recent[0]?.day === day ? repeatsIn(recent) : undefined;
}

/** A price that used to move, and has stopped. If it moved every day, it counts as missing. */
export function stalePrice(look: Look, peers: Peers): DataQuery | undefined {
  const { asset, day } = look;
  const repeats = repeatsOf(look);
  if (!repeats || !look.sessionOn(day).isOpen) return undefined;
  const { count, first, wasLively } = repeats;
  const isCopy = wasLively && count === 2 && repeatsOf(look, "volume")?.wasLively;
  if (count !== REPEATS && !isCopy && !(wasLively && peers.areRepeated)) return undefined;
  const seen = figure(first.value);
  return {
    check: "stale-price",
    asset,
    day,
    seen,
    text: `${asset} has closed at exactly ${seen} ${count === 2 ? "twice" : `${count} times`} running, since ${first.day}${isCopy ? ", with the same traded value" : ""}. Its source may be repeating an old price.`,
    source: look.sourceOf("price"),
    remedies: [{ kind: "input", field: "price" }],
    stake: wasLively ? MISSING : undefined,
    peers,
  };
}
