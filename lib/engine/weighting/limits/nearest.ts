import { getOrAdd } from "../../../core/collections";
import { invariant } from "../../../core/errors";
import { ONE, type Decimal } from "../../../core/numbers/decimal";
import type { Bounds } from "../fit";
import { solveSparse } from "./sparse-system";
import { toWeights } from "./whole-units";

// The weights nearest to given ones, by the sum of (w - w0)² / w0, under bounds on members and on any groups of them.
//
// At the optimum each weight is w0 times a factor, clamped to its own bounds. The factor is the sum of one multiplier
// for each of its groups: above zero where the group is at its floor, below at its cap, and otherwise zero. The search
// climbs the dual function of the multipliers, by one group at a time and then by Newton's steps, in integers. It ends
// only on a proof: those conditions hold, or the multipliers show that no weights can meet the bounds (Farkas's lemma).

interface Member {
  /** Above zero. */
  readonly weight: Decimal;
  readonly own: Bounds;
}

interface Group {
  readonly own: Bounds;
  readonly inside: readonly Member[];
}

interface Conflict<Bounded> {
  readonly group: Bounded;
  readonly side: keyof Bounds;
}

/** Weights count units of 1e-200, so every bound is exact. Factors have 700 binary places. */
const PLACES = 200;
const BITS = 700n;
const UNIT = 1n << BITS;
const TOLERANCE = 10n ** 110n;
/** 1e-80 on the diagonal lets Newton's step be solved for where bounds repeat each other. */
const DAMPING = 10n ** 120n;
const MOST_STEPS = 20_000;

interface Cell {
  readonly size: bigint;
  readonly min: bigint;
  readonly max: bigint;
  /** The factors at which it meets its bounds. */
  readonly low: bigint;
  readonly high: bigint;
  readonly rows: Row[];
  factor: bigint;
  weight: bigint;
}

interface Row {
  readonly min: bigint;
  readonly max: bigint;
  readonly cells: readonly Cell[];
  multiplier: bigint;
}

const known = new WeakMap<Decimal, bigint>();
const units = (value: Decimal): bigint => getOrAdd(known, value, () => BigInt(value.toFixed(PLACES).replace(".", "")));
const abs = (value: bigint): bigint => (value < 0n ? -value : value);
const total = <Item>(items: Iterable<Item>, of: (item: Item) => bigint): bigint => {
  let sum = 0n;
  for (const item of items) sum += of(item);
  return sum;
};

function setFactor(cell: Cell, factor: bigint): void {
  cell.factor = factor;
  cell.weight = factor <= cell.low ? cell.min : factor >= cell.high ? cell.max : (cell.size * factor) >> BITS;
}

/** How far a group is below the bound that holds it, or that it breaks. */
function gapOf({ min, max, cells, multiplier }: Row): bigint {
  const sum = total(cells, ({ weight }) => weight);
  if (multiplier !== 0n) return (multiplier > 0n ? min : max) - sum;
  return sum < min ? min - sum : sum > max ? max - sum : 0n;
}

/** How far the dual function rises along a line, on which it starts at `slope` and the factors move at `rates`. */
function summit(slope: bigint, rates: ReadonlyMap<Cell, bigint>): bigint {
  const bends: [at: bigint, curvature: bigint][] = [];
  for (const [{ size, low, high, factor }, rate] of rates) {
    if (rate === 0n) continue;
    const reach = (bound: bigint): bigint => ((bound - factor) << BITS) / rate;
    const [free, held] = rate > 0n ? [reach(low), reach(high)] : [reach(high), reach(low)];
    const curvature = (size * rate * rate) >> BITS;
    if (held > 0n) bends.push([free > 0n ? free : 0n, curvature], [held, -curvature]);
  }
  bends.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
  // Bounds that only just hold leave a plateau, which rounding must not make into a slope.
  const level = slope >> 100n;
  let [at, curvature] = [0n, 0n];
  for (const [next, change] of bends) {
    const after = slope - ((curvature * (next - at)) >> BITS);
    if (after < 0n) return at + (slope << BITS) / curvature;
    if (after <= level) return next;
    [at, slope, curvature] = [next, after, curvature + change];
  }
  // It rises for ever, so the bounds conflict. Far enough along, the multipliers prove it.
  return (at + UNIT) << 200n;
}

/** Moves the multipliers as far as pays, or until one comes to zero and so frees its group. */
function climb(direction: ReadonlyMap<Row, bigint>): void {
  const longest = [...direction.values()].reduce((most, pace) => (abs(pace) > most ? abs(pace) : most), 1n);
  const paces = [...direction].map(([row, pace]) => [row, (pace << BITS) / longest] as const);
  const rates = new Map<Cell, bigint>();
  for (const [{ cells }, pace] of paces) for (const cell of cells) rates.set(cell, (rates.get(cell) ?? 0n) + pace);
  const slope = total(paces, ([row, pace]) => pace * gapOf(row));
  if (slope <= 0n) return;

  let [step, freed]: [bigint, Row?] = [summit(slope, rates)];
  for (const [row, pace] of paces) {
    const toZero = row.min < row.max && row.multiplier * pace < 0n ? (-row.multiplier << BITS) / pace : step;
    if (toZero < step) [step, freed] = [toZero, row];
  }
  for (const [row, pace] of paces) row.multiplier = row === freed ? 0n : row.multiplier + ((step * pace) >> BITS);
  for (const cell of rates.keys())
    setFactor(
      cell,
      total(cell.rows, ({ multiplier }) => multiplier),
    );
}

/** The change of multipliers that would bring each held group to its bound, if no member met or left its own. */
function newtonStep(held: readonly Row[], cells: readonly Cell[]): Map<Row, bigint> {
  const matrix = new Map(held.map((row) => [row, new Map([[row, DAMPING]])]));
  for (const { size, factor, low, high, rows: own } of cells) {
    if (factor <= low || factor >= high) continue;
    const shared = own.filter((row) => matrix.has(row));
    for (const line of shared.map((row) => matrix.get(row)!))
      for (const row of shared) line.set(row, (line.get(row) ?? 0n) + size);
  }
  return solveSparse(matrix, new Map(held.map((row) => [row, gapOf(row)])), BITS);
}

/** Any weights that met the bounds would make the first sum at least the second. */
const provesConflict = (rows: readonly Row[], cells: readonly Cell[]): boolean =>
  total(cells, ({ factor, min, max }) => factor * (factor > 0n ? max : min)) <
  total(rows, ({ multiplier, min, max }) => multiplier * (multiplier > 0n ? min : max));

/** The nearest weights that sum to 1, or else groups whose bounds cannot all hold, each with the side that counts. */
export function nearestWeights<Bounded extends Group>(
  members: readonly Member[],
  groups: readonly Bounded[],
): { weights: Decimal[] } | { conflict: Conflict<Bounded>[] } {
  const rowOf = ({ own, inside }: Group): Row => {
    const row = { min: units(own.min), max: units(own.max), cells: inside.map(cellOf), multiplier: 0n };
    for (const cell of row.cells) cell.rows.push(row);
    return row;
  };
  const own = new Map(members.map((member) => [member, { min: units(member.own.min), max: units(member.own.max) }]));
  // Most issuers have one stock. Such a group only narrows its member's bounds, unless it conflicts with them.
  const shared = groups.filter(({ own: bounds, inside }) => {
    const [was, min, max] = [inside.length === 1 && own.get(inside[0]!), units(bounds.min), units(bounds.max)];
    if (!was || min > was.max || max < was.min) return true;
    own.set(inside[0]!, { min: min > was.min ? min : was.min, max: max < was.max ? max : was.max });
    return false;
  });
  const byMember = new Map(
    [...own].map(([member, { min, max }]): [Member, Cell] => {
      const size = units(member.weight);
      const [low, high] = [(min << BITS) / size, (max << BITS) / size];
      return [member, { size, min, max, low, high, rows: [], factor: 0n, weight: 0n }];
    }),
  );
  const cellOf = (member: Member): Cell => byMember.get(member)!;
  const cells = members.map(cellOf);
  const [whole, ofGroups] = [rowOf({ own: { min: ONE, max: ONE }, inside: members }), shared.map(rowOf)];
  // Small groups first, so that eliminating them leaves the system sparse.
  const rows = [...ofGroups, whole].sort((a, b) => a.cells.length - b.cells.length);
  whole.multiplier = UNIT;
  for (const cell of cells) setFactor(cell, UNIT);

  const isOff = (row: Row): boolean => abs(gapOf(row)) > TOLERANCE;
  for (let steps = 0; rows.some(isOff) && !provesConflict(rows, cells); steps++) {
    invariant(steps < MOST_STEPS, "the search for the nearest weights ends");
    const held = rows.filter(({ multiplier }) => multiplier !== 0n);
    // Further groups are taken in only once those held are at their bounds, so no set of them comes round twice.
    if (held.some(isOff)) climb(newtonStep(held, cells));
    else
      for (let pass = 0; pass < 3; pass++) for (const row of rows) if (isOff(row)) climb(new Map([[row, gapOf(row)]]));
  }
  if (provesConflict(rows, cells)) {
    const conflict = shared.flatMap((group, at): Conflict<Bounded>[] => {
      const { multiplier } = ofGroups[at]!;
      return multiplier === 0n ? [] : [{ group, side: multiplier > 0n ? "min" : "max" }];
    });
    return { conflict };
  }
  return { weights: toWeights(cells, rows, PLACES) };
}
