import { compareText, groupBy } from "../../core/collections";
import { sum, type DecimalText } from "../../core/numbers/decimal";

const PLACES = 10;
const UNCLASSIFIED = "Not classified";

export interface Classification {
  readonly sector?: string;
  /** Its name in English. */
  readonly country?: string;
}

export type Exposure<Weight extends string> = { readonly name: string; readonly assets: number } & Readonly<
  Record<Weight, DecimalText>
>;
export type Exposures<Weight extends string> = Readonly<Record<"sectors" | "countries", readonly Exposure<Weight>[]>>;

/** Each of `weights` summed by sector and by country, largest first by the first. With no asset classified, none. */
export function exposuresOf<Weight extends string>(
  rows: readonly (Classification & Readonly<Record<Weight, DecimalText>>)[],
  weights: readonly [Weight, ...Weight[]],
): Exposures<Weight> {
  const by = (key: keyof Classification): Exposure<Weight>[] =>
    [...groupBy(rows.some((row) => row[key]) ? rows : [], (row) => row[key] ?? UNCLASSIFIED)]
      .map(([name, members]) => {
        const totals = weights.map((one) => [one, sum(members.map((row) => row[one])).toFixed(PLACES)]);
        const assets = members.filter((row) => Number(row[weights[0]]) !== 0).length;
        return { name, assets, ...Object.fromEntries(totals) } as Exposure<Weight>;
      })
      .sort((a, b) => Number(b[weights[0]]) - Number(a[weights[0]]) || compareText(a.name, b.name));
  return { sectors: by("sector"), countries: by("country") };
}
