import { CST, Lexer } from "yaml";
import { formatNumber } from "../core/numbers/format";

// The parser's time grows with the square of a map's keys and of a document's aliases, so these are counted first.

const LIMITS = { "words and marks": 40_000, aliases: 1000, "brackets inside each other": 50 };
const UNCOUNTED: readonly unknown[] = ["space", "newline", "comment", "scalar"];

/** What a YAML text has too much of, if anything. */
export function excessIn(source: string): string | undefined {
  const counts: typeof LIMITS = { "words and marks": 0, aliases: 0, "brackets inside each other": 0 };
  for (const token of new Lexer().lex(source)) {
    const type = CST.tokenType(token);
    if (UNCOUNTED.includes(type)) continue;
    counts["words and marks"]++;
    if (type === "alias") counts.aliases++;
    if (type === "flow-seq-start" || type === "flow-map-start") counts["brackets inside each other"]++;
    if (type === "flow-seq-end" || type === "flow-map-end") counts["brackets inside each other"]--;
    for (const what of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
      if (counts[what] > LIMITS[what]) return `more than ${formatNumber(String(LIMITS[what]))} ${what}`;
    }
  }
  return undefined;
}
