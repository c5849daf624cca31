import { Decimal, ONE } from "../../../core/numbers/decimal";
import { fitWithin } from "../fit";
import type { Group, Member } from "./bounded";
import { reachOf } from "./conflicts";

export interface Fitted extends Member {
  readonly before: Decimal;
  /** The bounds of its groups that hold it, such as "Energy at its cap". */
  readonly heldBy: readonly string[];
}

export const isAt = (weight: Decimal, bound: Decimal): boolean => weight.minus(bound).abs().lessThan("1e-45");

/**
 * The nearest weights under one grouping, which need no search. Members rise and fall together, so a group's bounds are
 * met by holding each member between its weight when the group is at its least and its weight when it is at its most.
 */
export function fitNested(groups: readonly Group[]): Fitted[] {
  const held = groups.flatMap((group) => {
    const { min, max } = reachOf(group);
    const [low, high] = [min, max].map((total) => fitWithin(group.inside, total, ({ own }) => own));
    return group.inside.map((member, at) => ({
      ...member,
      before: member.weight,
      label: group.label,
      min: Decimal.min(low![at]!.weight, high![at]!.weight),
      max: high![at]!.weight,
    }));
  });
  return fitWithin(held, ONE, (one) => one).map(({ label, min, max, ...member }) => {
    const side = label && (isAt(member.weight, max) ? "cap" : isAt(member.weight, min) && "floor");
    return { ...member, heldBy: side ? [`${label} at its ${side}`] : [] };
  });
}
