import { getOrAdd, groupBy } from "../core/collections";
import type { OtcQuote, Trade } from "../engine/market/records";
import { microsOf } from "../engine/market/tape";

type AnyTick = Trade | OtcQuote;
type Cells = Partial<Trade & OtcQuote> & AnyTick;

const ONE_SECOND = 1_000_000;
const shortest = (value = ""): string => (value.includes(".") ? value.replace(/\.?0*$/, "") : value);
const termsOf = ({ price, size, bid, ask }: Cells): string => [price, size, bid, ask].map(shortest).join();
const contentOf = (tick: Cells): string => [tick.time, tick.received, termsOf(tick), tick.unreadable].join();
const idOf = ({ id }: Cells): string | undefined => id;

/**
 * Names a venue's day in an asset, and is part of the stored format. Exchanges number their trades by market, and some
 * start again each day.
 */
export const bundleOf = (tick: AnyTick): string =>
  JSON.stringify([tick.time.slice(0, 10), tick.asset, "exchange" in tick ? tick.exchange : tick.platform]);

/** Whether two records of one id cannot be of one trade. An export may cut the time to the second. */
export function contradict(a: AnyTick, b: AnyTick): boolean {
  if (a.unreadable ?? b.unreadable) return false;
  return termsOf(a) !== termsOf(b) || Math.abs(microsOf(a.time) - microsOf(b.time)) >= ONE_SECOND;
}

/** Of two records of one trade, the later corrects the earlier. Where they agree, the first report counts. */
function standing<Tick extends Cells>(known: Tick, given: Tick): Tick {
  if (known.unreadable ?? given.unreadable) return given.unreadable ? known : given;
  if (contradict(known, given)) return given;
  const reported = ({ received, time }: Cells): number => microsOf(received ?? time);
  return (reported(given) - reported(known) || microsOf(given.time) - microsOf(known.time)) < 0 ? given : known;
}

/**
 * Adds a file's ticks of one bundle to those that are known. Trades with one id are one trade. Without ids, two equal
 * ones in a file are two, but a file that repeats an earlier one adds none.
 */
export function joinTicks<Tick extends AnyTick>(known: readonly Tick[], given: readonly Tick[]): Tick[] {
  if (known.length === 0 && !given.some(idOf)) return [...given];
  const joined = [...known];
  const [places, twins] = [new Map<string, number>(), new Map<string, number[]>()];
  for (const [at, tick] of known.entries()) {
    if (idOf(tick)) places.set(idOf(tick)!, at);
    getOrAdd(twins, contentOf(tick), () => []).push(at);
  }
  for (const tick of given) {
    const id = idOf(tick);
    const place = id === undefined ? undefined : places.get(id);
    if (place !== undefined) {
      joined[place] = standing(joined[place]!, tick);
      continue;
    }
    // What was stored without an id is known by its terms.
    const alike = twins.size > 0 ? (twins.get(contentOf(tick)) ?? []) : [];
    const twin = alike.findLastIndex((at) => !id || !idOf(known[at]!));
    const at = twin < 0 ? joined.push(tick) - 1 : alike.splice(twin, 1)[0]!;
    if (id) places.set(id, at);
  }
  return joined;
}

/** The ticks of several files, each counted once. */
export class JoinedTicks<Tick extends AnyTick> {
  private readonly bundles = new Map<string, Tick[]>();
  /** One file with no ids repeats nothing, and need not be sorted into bundles. */
  private only: readonly Tick[] = [];

  /** Takes a file's, and returns how many of them were there already. */
  add(ticks: readonly Tick[]): number {
    if (ticks.length === 0) return 0;
    if (this.only.length + this.bundles.size === 0 && !ticks.some(idOf)) {
      this.only = ticks;
      return 0;
    }
    for (const [bundle, known] of groupBy(this.only, bundleOf)) this.bundles.set(bundle, known);
    this.only = [];
    let repeats = 0;
    for (const [bundle, given] of groupBy(ticks, bundleOf)) {
      const known = this.bundles.get(bundle) ?? [];
      const joined = joinTicks(known, given);
      repeats += known.length + given.length - joined.length;
      this.bundles.set(bundle, joined);
    }
    return repeats;
  }

  get all(): readonly Tick[] {
    return this.bundles.size > 0 ? [...this.bundles.values()].flat() : this.only;
  }
}
