import { compareText, getOrAdd, groupBy } from "../../../core/collections";
import { Decimal, type DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import type { DataKind, ListFault } from "../data-kind";
import { ASSET, DATE, NAME, TICKER } from "./headings";

/** One member of a list that is in effect after the close of its date. */
export interface BasketRow {
  readonly date: Day;
  readonly basket: string;
  readonly asset: string;
  /** A fraction, as it was given. */
  readonly weight?: DecimalText;
  readonly shares?: DecimalText;
  /** The list's data date, if that is not its date. */
  readonly fixed?: Day;
}

export interface BasketList {
  readonly basket: string;
  readonly date: Day;
  readonly fixed: Day;
  readonly by: "weight" | "shares" | "neither";
  /** By asset. */
  readonly members: readonly Pick<BasketRow, "asset" | "weight" | "shares">[];
}

const WEIGHT_TOLERANCE = "0.001";
const SIZES = { weight: "a weight", shares: "shares", neither: "neither a weight nor shares" };

const sizedBy = ({ weight, shares }: BasketRow): BasketList["by"] =>
  weight ? "weight" : shares ? "shares" : "neither";
const describe = ({ basket, date }: BasketRow): string => `the list of ${basket} for ${date}`;
// One row may give it for all.
const fixedIn = (rows: readonly BasketRow[]): Day => rows.find(({ fixed }) => fixed)?.fixed ?? rows[0]!.date;

/** What is wrong with the rows of one basket and date. */
export function faultInList(rows: readonly BasketRow[]): ListFault | undefined {
  const [first] = rows;
  if (!first) return undefined;
  const [list, dataDate, seen] = [describe(first), fixedIn(rows), new Set<string>()];
  const faultOf = (row: BasketRow): string | undefined => {
    const { asset, date, weight, shares, fixed = dataDate } = row;
    if (seen.has(asset)) return `${asset} is twice in ${list}`;
    seen.add(asset);
    if (weight && shares) return `${asset} has both a weight and shares. A list gives one or the other`;
    if (!new Decimal(weight ?? shares ?? 1).greaterThan(0))
      return `${asset} has ${SIZES[sizedBy(row)]} of ${weight ?? shares}. It must be above zero`;
    if (sizedBy(row) !== sizedBy(first))
      return `${asset} has ${SIZES[sizedBy(row)]}, and ${first.asset} has ${SIZES[sizedBy(first)]}. All rows of ${list} must give the same`;
    if (fixed !== dataDate) return `${list} is fixed on both ${dataDate} and ${fixed}`;
    return row.fixed && fixed > date ? `${list} is fixed on ${fixed}, after it takes effect` : undefined;
  };
  for (const [at, row] of rows.entries()) {
    const cause = faultOf(row);
    if (cause) return { at, cause };
  }
  const total = rows.reduce((sum, { weight }) => sum.plus(weight ?? 0), new Decimal(0));
  if (!first.weight || total.minus(1).abs().lessThanOrEqualTo(WEIGHT_TOLERANCE)) return undefined;
  const percent = total.times(100).toDecimalPlaces(4).toFixed();
  return { at: 0, cause: `the weights of ${list} add up to ${percent}%. They must add up to 100%, within 0.1 points` };
}

export const baskets: DataKind<BasketRow> = {
  label: "Baskets",
  columns: { date: "day", basket: "text", asset: "asset", weight: "number?", shares: "number?", fixed: "day?" },
  headings: {
    date: `effective date, rebalance date, holdings date, holdings as of, ${DATE}`,
    basket: "basket, basket name, korb, panier, cesta, list, portfolio, index name, index ticker",
    asset: ASSET,
    weight: `weight, weight %, weights, weighting, weighting %, weightings, target weight, target weight %, index weight,
      index weight %, portfolio weight, portfolio weight %, % of net assets, percent of assets, % of assets, % of fund,
      % of funds, percent of fund, % of net asset value, % of nav, % weight, holdings %, holdings percent, percentage of fund,
      allocation, allocation %, gewicht, gewicht %, gewichtung, gewichtung %, poids, poids %, pondération, pondération %,
      peso, peso %, ponderación, ponderación %`,
    shares: `shares, index shares, shares held, shares/par value, share/par, shares/par, number of shares, share quantity,
      quantity, qty, units, nominal, nominale, anteile, stück, stückzahl, anzahl, menge, quantité, cantidad, acciones`,
    fixed: "fixed, fixed on, fixing date, data date, reference date",
    // The rest are of funds' holdings files, and are not stored.
    fund: "fund ticker, fund symbol, etf ticker, fund, account",
    isin: "isin, isin code",
    cusip: "cusip, security identifier, identifier, cins",
    sedol: "sedol",
    figi: "figi, identifier figi",
    ticker: `holding ticker, issuer ticker, stock ticker, emittententicker, ${TICKER}, constituent, member`,
    name: `${NAME}, holding name, holding, holdings, description, security description, issuer name`,
    class: "asset class, class of shares, security type, asset type, instrument type, type of security, anlageklasse",
    sector: "sector, sektor, secteur",
    currency: "market currency, local currency, trading currency, marktwährung",
  },
  key: ["date", "basket"],
  describe,
  series: "basket",
  faultIn: faultInList,
  supersedes: "by list",
  arrives: "in advance",
  evidence: "last known",
};

const known = new WeakMap<readonly BasketRow[], BasketList[]>();

/** A basket's lists, oldest first. */
export function basketLists(
  market: { history(kind: "baskets", name: string): readonly BasketRow[] },
  basket: string,
): readonly BasketList[] {
  const all = market.history("baskets", basket);
  return getOrAdd(known, all, () =>
    [...groupBy(all, ({ date }) => date)].map(([date, rows]) => ({
      basket,
      date,
      fixed: fixedIn(rows),
      by: sizedBy(rows[0]!),
      members: rows.toSorted((a, b) => compareText(a.asset, b.asset)),
    })),
  );
}
