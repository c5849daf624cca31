/** What is left of an id without its letter case, spaces, punctuation, and what a spreadsheet does to a number. */
export const looksOf = (id: string): string =>
  id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^[^\p{L}\p{N}]*0+(?=\d+(?![\p{L}\p{N}]))|(?<=^\d+)\.0$/gu, "")
    .replace(/[^\p{L}\p{N}]/gu, "") || id;

// An exchange before or after a ticker, or the currency of a pair. A, B and C are share classes.
const VENUE = /^[a-z]{2,8}:|(?:[. ](?![abc]$)[a-z]{1,4}|[-/]usdt?)$/u;

/** The ways in which another source may spell an id: ZED-B for ZED.B, 700 for 0700, ZED for ZED.L. */
export function spellingsOf(id: string): string[] {
  const lower = id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/ equity$/, "");
  const forms = [lower, lower.replace(VENUE, "")];
  return [...new Set(forms.map(looksOf))];
}
