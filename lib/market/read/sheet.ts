import { groupBy } from "../../core/collections";
import type { Layout } from "./layouts";
import { counted, LIMITS } from "./limits";
import { BadRows } from "./problems";

export interface Header extends Omit<Layout, "first" | "last"> {
  readonly separator: string;
  readonly line: number;
  readonly lastLine: number;
  /** The lines above it. */
  readonly title: string;
  /** The fields that its kind needs, and that no column holds. */
  readonly missing: readonly string[];
}

/** The text of a file, or of one sheet of a workbook. */
export interface Sheet {
  readonly file: string;
  /** Set in a workbook. */
  readonly name?: string;
  /** A workbook may count its days from 1904. */
  readonly serialOf1970?: number;
  blocks(): Iterable<string>;
}

export const rowTooLong = (file: string, line: number): BadRows =>
  new BadRows([
    {
      file,
      line,
      cause: `the row is longer than ${counted(LIMITS.rowLength)} characters, or a quotation mark is not closed`,
    },
  ]);

/** What names each column in a mapping: its heading if that is its own, or else its number. */
export function columnKeys({ columns }: Header): string[] {
  const alike = groupBy(columns, ({ text }) => text.toLowerCase());
  return columns.map(({ at, text }) =>
    /[^0-9]/.test(text) && alike.get(text.toLowerCase())!.length === 1 ? text : String(at + 1),
  );
}
