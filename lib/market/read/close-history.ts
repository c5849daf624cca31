import { isLargeFactor } from "../../engine/actions/contradictions/splits";
import { dayFromNumber, dayNumber, type Day } from "../../core/time/day";

// What a file's closes show of their own adjustments. Floats are enough to compare sizes.

/** A move that is smaller than this split's may well be a day's trading. */
const PLAIN_SPLIT = Math.log(1.4);
/** How far from its date a vendor's history may change from adjusted to as traded. */
const NEAR_DAYS = 31;
/** Yahoo keeps its adjusted closes in single precision. */
const NOISE = 2e-5;

/** From one close to the next. */
export interface Step {
  readonly day: Day;
  readonly before: number;
  readonly price: number;
  /** What the adjusted close says that events have left of the close before. NaN without one. */
  readonly factor: number;
}

/** Whether the closes are as traded across a split, as far as they say. */
export type Verdict = "as-traded" | "adjusted" | "unclear" | undefined;

/** One asset's closes in one file, in any order. */
export class CloseHistory {
  /** Of each row: the day's number, the close, the adjusted close, and 1 if nothing was traded. */
  private readonly cells: number[] = [];
  private places = 2;

  add(day: Day, price: string, adjusted: string | undefined, isIdle: boolean): void {
    this.cells.push(dayNumber(day), Number(price), Number(adjusted), Number(isIdle));
    if (adjusted?.includes(".")) this.places = Math.max(this.places, adjusted.length - adjusted.indexOf(".") - 1);
  }

  /** In order. A row that repeats the last price with no volume is no close. */
  steps(): { first?: Day; steps: Step[] } {
    const { cells } = this;
    const starts = Array.from({ length: cells.length / 4 }, (_, row) => row * 4).filter((at) => cells[at + 1]! > 0);
    starts.sort((a, b) => cells[a]! - cells[b]!);
    const steps: Step[] = [];
    let last = starts[0]!;
    for (const at of starts) {
      const [before, price] = [cells[last + 1]!, cells[at + 1]!];
      if (cells[at] === cells[last] || (cells[at + 3] && price === before)) continue;
      const [was, is] = [cells[last + 2]!, cells[at + 2]!];
      const factor = was > 0 && is > 0 ? was / before / (is / price) : NaN;
      const rounding = NOISE + (2 * 10 ** -this.places) / Math.min(was, is, before, price);
      steps.push({
        day: dayFromNumber(cells[at]!),
        before,
        price,
        factor: Math.abs(factor - 1) < rounding ? 1 : factor,
      });
      last = at;
    }
    return { first: starts.length > 0 ? dayFromNumber(cells[starts[0]!]!) : undefined, steps };
  }
}

/** `cash` is the dividend of that day. An adjusted close is the surest sign, as no day's trading shows in it. */
export function verdictOn(steps: readonly Step[], day: Day, ratio: number, cash: number): Verdict {
  const step = steps.find((one) => one.day >= day);
  if (!step) return undefined;
  const size = Math.log(ratio);
  const paid = cash < step.before ? 1 - cash / step.before : 1;
  if (-Math.log(step.factor / paid) / size > 0.5) return "as-traded";
  if (!isLargeFactor(ratio)) return Number.isNaN(step.factor) ? undefined : "adjusted";

  const shownBy = ({ before, price }: Step): number => Math.log((before * paid) / price) / size;
  const isPlain = Math.abs(size) > PLAIN_SPLIT;
  if (shownBy(step) > 0.75) return isPlain || Number.isNaN(step.factor) ? "as-traded" : "unclear";
  if (isPlain && shownBy(step) > 0.4) return "unclear";
  // A history that is adjusted only in part keeps its split, which then stops any index that holds the asset.
  const isNear = (one: Step): boolean => Math.abs(dayNumber(one.day) - dayNumber(day)) <= (isPlain ? NEAR_DAYS : 7);
  return steps.some((one) => Math.abs(shownBy(one) - 1) < 0.25 && isNear(one)) ? "as-traded" : "adjusted";
}
