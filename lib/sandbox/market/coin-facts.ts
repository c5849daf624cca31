import type { Fact } from "../../engine/market/records";
import { dayOf, later, yearOf, type Day } from "../../core/time/day";
import { exp, ln, wholeText } from "./arithmetic";
import type { Coin } from "./coin";
import { LAST_DAY, through, valueOn, type Path } from "./paths";
import { Random } from "./random";
import { facts } from "./records";

const PLATFORMS = new Set(
  "BTC ETH LTC BCH ETC NEO IOTA XEM XMR ZEC ALDER BASALT CEDAR DUNLIN FENNEL GARNET HERON OSPREY AURIC ALDERNOVA".split(
    " ",
  ),
);
const FAMILIES = { bitcoin: ["BTC", "BCH", "AURIC"], ethereum: ["ETH", "ETC"], alder: ["ALDER", "ALDERNOVA"] };
/** No custodian or exchange has said anything of these, so they fail every screen that must be true. */
const UNVETTED = new Set(["XMR", "ZEC", "DASH", "EGRET", "AURIC", "QUARTZ"]);
const VETTED = {
  top_exchange: true,
  custody: true,
  six_accepted: true,
  deutsche_boerse_accepted: true,
  market_maker_accepted: true,
};

/** Facts that come later in a coin's life, or that only a few coins have. */
const NEWS = [
  ...facts("2017-04-03", "HARBOUR", { fiat_backed: true }),
  ...facts("2017-07-23", "BCH", { on_select_exchanges: true }),
  ...facts("2017-10-24", "AURIC", { on_select_exchanges: false }),
  ...facts("2018-10-08", "KEEL", { fiat_backed: true }),
  ...facts("2021-01-15", "XRP", { custody: false }),
  ...facts("2022-05-12", "OSPREY", { excluded: true, custody: false }),
  ...facts("2023-03-01", "NETTLE", { excluded: true }),
  ...facts("2023-08-01", "XRP", { custody: true }),
  ...facts("2025-09-27", "CEDAR", { excluded: true, custody: false }),
];

/** Each year's scores for a platform. They grow with its size, though more slowly. */
function metrics(coin: Coin, prices: Path, listed: Day): Fact[] {
  const random = new Random(`${coin.id} metrics`);
  const supplies = through(coin.supplies);
  const [fame, craft] = [random.between(0.5, 1.5), random.between(0.4, 1.6)];
  const found = facts(listed, coin.id, { total_supply: wholeText(valueOn(supplies, LAST_DAY) * 1.05) });
  for (let year = Math.max(2016, yearOf(listed)); year <= yearOf((coin.until ?? LAST_DAY) as Day); year++) {
    const day = later(dayOf(year, 1, 1), listed);
    const size = exp(0.4 * ln(valueOn(prices, day) * valueOn(supplies, day)));
    const score = (scale: number): string => wholeText(1 + size * scale * random.between(0.8, 1.2));
    const values = {
      public_interest: score(20 * fame),
      repository_score: score(craft),
      developers: score(craft / 100),
    };
    found.push(...facts(day, coin.id, values));
  }
  return found;
}

/** What the indices' screens and scores read about a coin. */
export function coinFacts(coin: Coin, prices: Path): Fact[] {
  const { id } = coin;
  const listed = Object.keys(coin.prices)[0] as Day;
  const isPlatform = PLATFORMS.has(id);
  const family = Object.entries(FAMILIES).find(([, members]) => members.includes(id))?.[0];
  return [
    ...facts(listed, id, {
      layer1: isPlatform,
      ...(isPlatform && { incentives: id !== "IOTA" }),
      ...(family && { family }),
      ...(coin.kind === "pegged" && { pegged: true }),
      ...(!UNVETTED.has(id) && VETTED),
    }),
    ...(isPlatform ? metrics(coin, prices, listed) : []),
    ...NEWS.filter(({ asset }) => asset === id),
  ];
}
