import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { daysBetween, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { totalReturn } from "../../engine/statistics";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { importedLevels } from "../asset-records";
import { audienceOf } from "../audience";
import { historyOf, type Level } from "../levels";
import { namesHidden } from "../redaction";

/** Another market's holidays last no longer than this. An older level is a series that has stopped. */
const MOST_DAYS_CARRIED = 10;

export interface Benchmark {
  /** As the document names it. */
  readonly name: string;
  /** Only if it is an index of this installation. */
  readonly index?: Pick<Methodology, "ticker" | "name" | "currency" | "launch">;
  readonly levels: readonly Level[];
}

/** None, if the document names none, if it has no level yet, or if it is an index that this reader may not see. */
export async function benchmarkOf(
  scope: Scope,
  { ticker, benchmark: name }: Methodology,
  at?: Instant,
): Promise<Benchmark | undefined> {
  // A variant inherits its main index's benchmark, which may be that very variant.
  if (!name || name === ticker) return undefined;
  const audience = await audienceOf(scope);
  if (namesHidden(audience, name)) return undefined;
  const own = audience.readable.find(({ ticker, aliases }) => [ticker, ...aliases].includes(name));
  const levels = own ? await historyOf(scope.db, own.ticker, { at }) : await importedLevels(scope, name, at);
  const index = own && { ticker: own.ticker, name: own.name, currency: own.currency, launch: own.launch };
  return levels.length > 0 ? { name, index, levels } : undefined;
}

/** Its return between the levels that stood on two days. None, where it does not cover both. */
function returnOver({ levels }: Benchmark, { from, to }: { from: Day; to: Day }): DecimalText | undefined {
  const ends = [from, to].flatMap((day) => {
    const last = levels.findLast(({ date }) => date <= day);
    return last && daysBetween(last.date, day) <= MOST_DAYS_CARRIED ? { ...last } : [];
  });
  return totalReturn(ends);
}

export type Against<Period> = Period & { readonly benchmarkReturn?: DecimalText; readonly difference?: DecimalText };

/** Each period with the benchmark's return over the same days, and the index's less that. */
export function againstBenchmark<Period extends { from: Day; to: Day; return?: DecimalText }>(
  periods: readonly Period[],
  benchmark: Benchmark | undefined,
): Against<Period>[] {
  return periods.map((one) => {
    const benchmarkReturn = benchmark && returnOver(benchmark, one);
    const difference = one.return && benchmarkReturn && new Decimal(one.return).minus(benchmarkReturn).toFixed(8);
    return { ...one, benchmarkReturn, difference };
  });
}

/** What a reader must know to compare the two. */
export function describeBenchmark({ name, index }: Benchmark, { currency }: Methodology): string {
  if (!index) return `${name} is calculated by someone else, and shown as it was imported.`;
  return `${index.ticker} is ${index.name}${index.currency === currency ? "" : `, in ${index.currency} and not converted`}. Its levels before ${index.launch} are back-tested.`;
}
