import { marketAtClose } from "../../calculation/market-at-close";
import { sum, type DecimalText } from "../../core/numbers/decimal";
import { formatPercent } from "../../core/numbers/format";
import type { Instant } from "../../core/time/instant";
import { dividendYieldOf } from "../../engine/measures/dividend-yield";
import { marketFor } from "../../engine/overrides/overridden-market";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { remembering } from "../../platform/remember";
import { classifierOn } from "../asset-records";
import type { Constituent, OpenedClose } from "../constituents";
import { exposuresOf, type Classification, type Exposures } from "./exposure";

const [MONTHS, PLACES] = [12, 8];

export interface DividendYield {
  /** The constituents' ordinary dividends of the last twelve months over their prices, by weight and before tax. */
  readonly value: DecimalText;
  /** The weight that it is taken over. A stock with less than twelve months of prices is left out. */
  readonly coverage: DecimalText;
}

export interface Characteristics extends Exposures<"weight"> {
  readonly constituents: readonly (Constituent & Classification)[];
  readonly dividendYield?: DividendYield;
}

export const describeYield = ({ coverage }: DividendYield): string =>
  `The dividend yield is of the last twelve months' ordinary dividends, before tax.${
    Number(coverage) < 0.9995
      ? ` It covers the ${formatPercent(coverage, 1)} of the index that has a year of prices.`
      : ""
  }`;

const yields = remembering<DividendYield | undefined>(300);

function dividendYieldAt(
  { db }: Scope,
  methodology: Methodology,
  close: OpenedClose,
  held: readonly Constituent[],
): Promise<DividendYield | undefined> {
  const { day, publishedAt, batch } = close;
  return yields(db, [methodology.ticker, day, batch, held === close.constituents], async () => {
    const seen = await marketAtClose(db, methodology, { day, known: { at: publishedAt, batch } }, held);
    const market = marketFor(seen.index, seen.market);
    if (held.every(({ asset }) => market.asset(asset).class === "crypto")) return undefined;
    const covered = held.flatMap(({ asset, weight }) => {
      const own = dividendYieldOf(market, asset, day, MONTHS);
      return own ? { weight, part: own.times(weight) } : [];
    });
    const coverage = sum(covered.map(({ weight }) => weight));
    if (coverage.isZero()) return undefined;
    const value = sum(covered.map(({ part }) => part)).dividedBy(coverage);
    return { value: value.toFixed(PLACES), coverage: coverage.toFixed(PLACES) };
  });
}

/** What an index is made of at a close, or after it. */
export async function characteristicsOf(
  scope: Scope,
  index: Methodology,
  close: OpenedClose,
  { at, isAfter }: { at?: Instant; isAfter?: boolean } = {},
): Promise<Characteristics> {
  const held = (isAfter && close.afterClose) || close.constituents;
  const classify = await classifierOn(scope, close.day, at);
  const constituents = held.map((one) => ({ ...one, ...classify(one.asset) }));
  const dividendYield = await dividendYieldAt(scope, index, close, held);
  return { ...exposuresOf(constituents, ["weight"]), constituents, dividendYield };
}
