import type { Change, Holding } from "./holdings";

/** Whether two lists hold the same assets, in the same order. */
export const haveSameAssets = (before: readonly Holding[], after: readonly Holding[]): boolean =>
  before.length === after.length && before.every((held, at) => held === after[at] || held.asset === after[at]!.asset);

/**
 * One day's changes, in little memory. A thousand stocks pay thousands of dividends a year, and each changes one
 * holding. So a change before the open that another follows keeps only what differs, and lists its holdings when asked.
 */
export function compactChanges(changes: readonly Change[]): Change[] {
  let [whole, last]: (readonly Holding[])[] = [[], []];
  let edits: (readonly [at: number, holding: Holding])[] = [];
  return changes.map((change, place) => {
    const { holdings, ...rest } = change;
    const before = last!;
    last = holdings;
    if (changes[place + 1]?.timing !== "open" || holdings.length !== before.length) {
      [whole, edits] = [holdings, []];
      return change;
    }
    for (let at = 0; at < holdings.length; at++) if (holdings[at] !== before[at]) edits.push([at, holdings[at]!]);
    return withEdits(rest, whole!, edits, edits.length);
  });
}

function withEdits(
  change: Omit<Change, "holdings">,
  whole: readonly Holding[],
  edits: readonly (readonly [at: number, holding: Holding])[],
  count: number,
): Change {
  return {
    ...change,
    get holdings() {
      const holdings = whole.slice();
      for (let edit = 0; edit < count; edit++) holdings[edits[edit]![0]] = edits[edit]![1];
      return holdings;
    },
  };
}
