import { Decimal, type DecimalText } from "../../core/numbers/decimal";

/** The rows by the size of their move, up or down, largest first. */
export function largestChangesFirst<Row>(
  rows: readonly Row[],
  weightsOf: (row: Row) => readonly [before: DecimalText, after: DecimalText],
): Row[] {
  return rows
    .map((row) => ({ row, size: new Decimal(weightsOf(row)[1]).minus(weightsOf(row)[0]).abs() }))
    .sort((a, b) => b.size.comparedTo(a.size))
    .map(({ row }) => row);
}
