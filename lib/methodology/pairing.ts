import { diffArrays } from "diff";

export interface Pairing<Item> {
  /** In the new order, with what was removed where it stood. */
  readonly before?: Item;
  readonly after?: Item;
  readonly beforeAt?: number;
  readonly afterAt?: number;
  readonly isMoved?: boolean;
}

/**
 * Says which entry of one list became which of another. Each of `likenesses` pairs the entries that it gives the same
 * text, of those that the ones before it left over.
 */
export function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  likenesses: readonly ((item: Item) => string | undefined)[],
): Pairing<Item>[] {
  const origins = new Map<number, number>();
  const free = (): [number[], number[]] => {
    const taken = new Set(origins.values());
    return [[...before.keys()].filter((at) => !taken.has(at)), [...after.keys()].filter((at) => !origins.has(at))];
  };
  for (const likeness of likenesses) {
    const [was, is] = [before.map(likeness), after.map(likeness)];
    const isAlike = (from: number, to: number): boolean => was[from] !== undefined && was[from] === is[to];
    // First those that keep their order, so that of two equal entries the right one is said to have gone.
    const [old, fresh] = free();
    for (const { added, removed, count } of diffArrays([...old], [...fresh], { comparator: isAlike })) {
      const [from, to] = [added ? [] : old.splice(0, count), removed ? [] : fresh.splice(0, count)];
      if (!added && !removed) to.forEach((at, nth) => origins.set(at, from[nth]!));
    }
    const [left, right] = free();
    for (const to of right) {
      const found = left.findIndex((from) => isAlike(from, to));
      if (found >= 0) origins.set(to, left.splice(found, 1)[0]!);
    }
  }

  const order = [...after.keys()].flatMap((at) => origins.get(at) ?? []);
  const moved = new Set(
    diffArrays(
      order.toSorted((a, b) => a - b),
      order,
    ).flatMap(({ added, value }) => (added ? value : [])),
  );
  const [gone] = free();
  const removedBefore = (limit: number): Pairing<Item>[] =>
    gone.splice(0, gone.filter((at) => at < limit).length).map((at) => ({ before: before[at], beforeAt: at }));
  const pairs = after.flatMap((item, afterAt): Pairing<Item>[] => {
    const beforeAt = origins.get(afterAt);
    if (beforeAt === undefined) return [{ after: item, afterAt }];
    const isMoved = moved.has(beforeAt);
    const pair = { before: before[beforeAt], after: item, beforeAt, afterAt, isMoved };
    return isMoved ? [pair] : [...removedBefore(beforeAt), pair];
  });
  return [...pairs, ...removedBefore(Infinity)];
}
