import { Decimal, type DecimalText } from "@/lib/core/numbers/decimal";
import type { WeightChange } from "@/lib/engine/review/impact";
import type { Assessment } from "@/lib/engine/review/review";
import type { ProForma } from "@/lib/governance/reviews/read-review";
import type { Classification } from "@/lib/publication/analysis/exposure";
import { largestChangesFirst } from "@/lib/publication/analysis/largest-changes";

/** What the tables show of an asset. Its reasons, which are most of a review's size, are fetched when it is opened. */
export interface ReviewRow
  extends
    Classification,
    Pick<Assessment, "asset" | "rank" | "group" | "scores" | "score">,
    Partial<Omit<WeightChange, "asset" | "quantity">> {
  readonly name: string;
  readonly outcome: "Stays" | "Added" | "Deleted" | "Not selected";
  readonly marketCap?: DecimalText;
  readonly adtv?: DecimalText;
  /** Only for an addition, a deletion or a near miss. */
  readonly why?: string;
}

const short = (value: DecimalText | undefined, places: number): DecimalText | undefined =>
  value && new Decimal(value).toDecimalPlaces(places).toFixed();

/** The step that settled it: the one that failed it, or else the last that gave it a rank. */
function decisive({ selected, reasons }: Assessment): string | undefined {
  const ranked = reasons.findLast(({ verdict, rank }) => verdict === "passed" && rank !== undefined);
  return (
    selected
      ? (ranked ?? reasons.findLast(({ verdict }) => verdict === "passed"))
      : reasons.findLast(({ verdict }) => verdict === "failed")
  )?.text;
}

/** Every asset considered, in the review's order, and the places among them of the weights, largest change first. */
export function rowsOf({ assessments, impact, assets }: ProForma): { rows: ReviewRow[]; byChange: number[] } {
  const weights = new Map(impact?.weights.map((one) => [one.asset, one]));
  const rows = assessments.map((assessment): ReviewRow => {
    const { asset, rank, group, scores, score, selected, current, figures, reasons } = assessment;
    const weight = weights.get(asset);
    const isTelling = weight ? weight.change !== "kept" : !selected && !current && reasons.some(({ near }) => near);
    const row: ReviewRow = {
      ...{ asset, rank, group, scores, score, ...assets[asset]! },
      outcome: selected ? (current ? "Stays" : "Added") : current ? "Deleted" : "Not selected",
      marketCap: short(figures?.marketCap, 0),
      adtv: short(figures?.adtv, 0),
      why: isTelling ? decisive(assessment) : undefined,
      change: weight?.change,
      before: short(weight?.before, 10),
      after: short(weight?.after, 10),
      capFactorBefore: short(weight?.capFactorBefore, 10),
      capFactor: short(weight?.capFactor, 10),
    };
    // React would spell out each absent value.
    return JSON.parse(JSON.stringify(row)) as ReviewRow;
  });
  const weighted = rows.flatMap(({ change }, at) => (change ? at : []));
  return { rows, byChange: largestChangesFirst(weighted, (at) => [rows[at]!.before!, rows[at]!.after!]) };
}
