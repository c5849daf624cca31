import { Refusal } from "../../core/errors";
import { formatNumber } from "../../core/numbers/format";

export const LIMITS = {
  fileBytes: 1_000_000_000,
  uploadBytes: 100_000_000,
  /** Of a workbook, packed or unpacked. */
  workbookBytes: 200_000_000,
  rowLength: 1_000_000,
  columns: 16_384,
  cellLength: 1000,
  digits: 100,
  /** The header lies within this many rows. */
  titleRows: 50,
  assets: 100_000,
  /** Of each kind but prices. They are held as objects, and these many fit in the memory that Node gives itself. */
  records: 3_000_000,
  badRows: 100,
} as const;

export const counted = (count: number): string => formatNumber(String(count));

export function tooLarge(name: string, maxBytes: number): Refusal {
  return new Refusal(
    "invalid-input",
    `${name} is larger than ${counted(maxBytes / 1e6)} MB, the limit for such a file.`,
  );
}
