import { diffArrays } from "diff";

export interface Run {
  readonly text: string;
  readonly isChanged: boolean;
}

interface Row {
  readonly left?: readonly Run[];
  readonly right?: readonly Run[];
  readonly isSame: boolean;
}

/** Past so many edits, two texts are shown as wholly different: the search for the fewest takes quadratic time. */
const MAX_EDITS = 400;
/** "12.5%" and "1,000" are one word each. */
const wordsOf = (text: string): string[] => text.match(/\d[\d.,:_-]*\d%?|\d%|[\p{L}\d_'-]+|\s+|./gu) ?? [];

function isAlike(a: string, b: string): boolean {
  const [one, other] = [a, b].map((text) => new Set(text.match(/[\p{L}\d_]+/gu))) as [Set<string>, Set<string>];
  const shared = [...one].filter((word) => other.has(word)).length;
  return shared * 4 >= one.size + other.size;
}

function marked(before: string | undefined, after: string | undefined): Row {
  const whole = (text?: string): Run[] | undefined => (text === undefined ? text : [{ text, isChanged: true }]);
  const parts = before && after && diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: MAX_EDITS });
  if (!parts) return { left: whole(before), right: whole(after), isSame: false };
  const side = (other: "added" | "removed"): Run[] =>
    parts
      .filter((part) => !part[other])
      .map(({ value, added, removed }) => ({ text: value.join(""), isChanged: added || removed }))
      // A space between two changed words is marked with them.
      .map((run, at, runs) =>
        run.text === " " && runs[at - 1]?.isChanged && runs[at + 1]?.isChanged ? { ...run, isChanged: true } : run,
      );
  return { left: side("added"), right: side("removed"), isSame: false };
}

/** Walks two lists: `both` for a stretch that matches, and `apart` for what lies between two such. */
function walk(
  before: readonly string[],
  after: readonly string[],
  comparator: (a: string, b: string) => boolean,
  both: (before: string, after: string) => Row,
  apart: (before: string[], after: string[]) => Row[],
): Row[] {
  const [old, fresh] = [[...before], [...after]];
  const parts = diffArrays([...old], [...fresh], { comparator, maxEditLength: MAX_EDITS }) ?? [];
  const rows: Row[] = [];
  let [removals, additions] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) additions += count;
    else if (removed) removals += count;
    else {
      rows.push(...apart(old.splice(0, removals), fresh.splice(0, additions)));
      rows.push(...old.splice(0, count).map((text) => both(text, fresh.shift()!)));
      [removals, additions] = [0, 0];
    }
  }
  return [...rows, ...apart(old, fresh)];
}

/** Puts each paragraph or line beside the one that it became, and marks the words that differ. */
export function alignTexts(before: readonly string[], after: readonly string[]): Row[] {
  const same = (text: string): Row => {
    const runs = [{ text, isChanged: false }];
    return { left: runs, right: runs, isSame: true };
  };
  const unmatched = (old: string[], fresh: string[]): Row[] =>
    Array.from({ length: Math.max(old.length, fresh.length) }, (_, at) => ({
      left: marked(old[at], undefined).left,
      right: marked(undefined, fresh[at]).right,
      isSame: false,
    }));
  return walk(before, after, Object.is, same, (old, fresh) => walk(old, fresh, isAlike, marked, unmatched));
}
