import path from "node:path";
import { FILE_KINDS, type FileKind } from "../../engine/market/kinds";

const COPY = /( ?\(\d+\)|[ _-]+([Cc]opy|Kopie|copie|copia)( ?\d+)?)+$/;
const DATES = /([ _-]+(19|20)\d\d([-_.]?\d\d){0,2}([-_ ]?[QH]\d)?)+$/;
const AFTER_A_KIND = new RegExp(`^(?:${FILE_KINDS.join("|")})[-_ ]+(.+)$`, "i");
const TICKER = /^\^?[A-Z\d][A-Z\d&]*([.=-][A-Z\d]+)*$/;
/** A year, a month, a day or the number of a part. */
const NO_TICKER = /^(\d{1,3}|\d{7,}|(19|20)\d\d([-.]?\d\d){0,2}([-.]?[QH]\d)?|[QH]\d|EOD|DAILY|LATEST|FINAL|EXPORT)$/;

/** A file's name without its folder and ending, and without what a browser or a daily export adds. */
export const stemOf = (file: string): string => path.parse(file).name.replace(COPY, "");

/** "prices-BRK.B.csv" need not name its asset again. Nor need "prices-BRK.B-2025 (1).csv". */
export function assetByName(file: string): string | undefined {
  const name = AFTER_A_KIND.exec(stemOf(file))?.[1]?.replace(DATES, "");
  return name && TICKER.test(name) && !NO_TICKER.test(name) ? name : undefined;
}

/** "levels-SPX.csv" and "baskets-members-2025-06-20.csv" need not name their series again. */
export function seriesByName(file: string): string | undefined {
  const name = AFTER_A_KIND.exec(stemOf(file))?.[1]?.replace(DATES, "");
  return name && /\p{L}/u.test(name) && !NO_TICKER.test(name) ? name.normalize() : undefined;
}

/** The words of a file's name that could be a ticker. */
export function tickersInName(file: string): string[] {
  const words = stemOf(file)
    .replace(DATES, "")
    .split(/[ _]|(?<=[a-z])[-.]|[-.](?=[a-z])/);
  return words.filter((word) => TICKER.test(word) && !NO_TICKER.test(word));
}

export const kindByName = (file: string): FileKind | undefined =>
  FILE_KINDS.find((kind) => path.basename(file).toLowerCase().startsWith(kind));
