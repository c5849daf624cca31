import type { Asset, CorporateAction } from "../../engine/market/records";
import { Series } from "../../engine/market/series";
import { exp, priceText, wholeText } from "./arithmetic";
import { combine, dayAt, LAST_DAY, positionOf, steps, through, wander, type Anchors, type Path } from "./paths";
import { Random } from "./random";
import { labelled } from "./records";

type Span = readonly [from: string, through: string];

/** A digital asset's life. Prices and supplies are in the units that it had before any split. */
export interface Coin {
  readonly id: string;
  readonly name: string;
  /** Its rows start at the first of these. */
  readonly prices: Anchors;
  readonly supplies: Anchors;
  /** The share of its market cap that trades in a day. */
  readonly turnover?: number;
  /** What moves it: the market for smaller coins, unless it leads that market or is pegged to the dollar. */
  readonly kind?: "leader" | "pegged";
  /** Factors by which the price moves overnight, as it does when a fork takes value away. */
  readonly drops?: Anchors;
  readonly until?: string;
  readonly noRows?: Span;
  readonly noSupply?: Span;
}

const USUAL_TURNOVER = 0.05;

// How smaller coins fare against the leader: better in a boom, worse in a bust.
const APPETITE: Anchors = {
  "2014-11-01": 1,
  "2017-02-15": 0.8,
  "2017-06-20": 2.2,
  "2017-12-05": 1.2,
  "2018-01-10": 2.6,
  "2019-09-01": 0.7,
  "2021-01-05": 0.6,
  "2021-05-10": 1.7,
  "2022-08-01": 1.6,
  "2025-06-24": 1,
  "2026-06-30": 1.15,
};

export function coinAsset({ id, name }: Coin): Asset {
  return { asset: id, name: labelled(name), class: "crypto", currency: "USD" };
}

/** What all coins but the leader have in common. */
export function commonFactor(leader: Path): Path {
  return combine(leader, through(APPETITE, wander(new Random("appetite"), 0.012, 60)));
}

export function pricePath({ id, kind, prices, drops = {} }: Coin, common?: Path): Path {
  const random = new Random(`${id} price`);
  if (kind === "pegged") return through(prices, wander(random, 0.0004, 2));
  if (kind === "leader") return through(prices, combine(wander(random, 0.03, 45), steps(drops)));
  return through(prices, combine(common!, wander(random, 0.028, 300), steps(drops)));
}

export function coinSeries(coin: Coin, prices: Path, events: readonly CorporateAction[]): Series {
  const { id, turnover = USUAL_TURNOVER, until = LAST_DAY } = coin;
  const random = new Random(`${id} volume`);
  const supplies = through(coin.supplies);
  const splits = events.filter(({ asset, event }) => asset === id && event === "split");
  const series = new Series();
  let units = 1;
  for (let at = positionOf(Object.keys(coin.prices)[0]!), last = positionOf(until); at <= last; at++) {
    const day = dayAt(at);
    const within = (span?: Span): boolean => span !== undefined && day >= span[0] && day <= span[1];
    for (const { date, ratio } of splits) if (date === day) units *= Number(ratio);
    if (within(coin.noRows)) continue;
    const [price, supply] = [exp(prices[at]!), exp(supplies[at]!)];
    // More is traded on a day when the price moves.
    const activity = random.between(0.6, 1.1) + 5 * Math.abs(prices[at]! - (prices[at - 1] ?? prices[at]!));
    series.add(day, {
      price: priceText(price / units),
      supply: within(coin.noSupply) ? undefined : wholeText(supply * units),
      volume: wholeText(price * supply * turnover * activity),
    });
  }
  return series;
}
