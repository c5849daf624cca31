/**
 * Solves a symmetric, positive definite system by elimination, in the order of its keys. The result has `bits` binary
 * places. Both arguments are used up.
 */
export function solveSparse<Key>(
  matrix: Map<Key, Map<Key, bigint>>,
  right: Map<Key, bigint>,
  bits: bigint,
): Map<Key, bigint> {
  for (const [key, line] of matrix) {
    for (const [other, entry] of line) {
      if (other === key) continue;
      const [below, ratio] = [matrix.get(other)!, (entry << bits) / line.get(key)!];
      for (const [column, value] of line) below.set(column, (below.get(column) ?? 0n) - ((ratio * value) >> bits));
      below.delete(key);
      right.set(other, right.get(other)! - ((ratio * right.get(key)!) >> bits));
    }
  }
  const solution = new Map<Key, bigint>();
  for (const [key, line] of [...matrix].reverse()) {
    let left = right.get(key)! << bits;
    for (const [column, value] of line) left -= value * (solution.get(column) ?? 0n);
    solution.set(key, left / line.get(key)!);
  }
  return solution;
}
