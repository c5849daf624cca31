import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { numberIn, unitsOf } from "../../engine/actions/contradictions/price-move";
import { isLargeSplit } from "../../engine/actions/contradictions/splits";
import { EARLY_SUPPLY_DAYS } from "../../engine/actions/contradictions/supply";
import { isCash, isSpinOff } from "../../engine/actions/terms";
import { subjectOfEvent } from "../../engine/market/kinds/events";
import type { Market } from "../../engine/market/market";
import type { CorporateAction } from "../../engine/market/records";
import { addDays, type Day } from "../../core/time/day";
import type { Warn } from "./text-file";

// Closes that already allow for a corporate action must not meet it again.

/** Many sources give a supply once a quarter. */
const A_QUARTER = 100;

/** What a file's closes already allow for. */
export type Allowance = "nothing" | "splits" | "all";

/** One asset's closes in one file. */
export interface Closes {
  readonly file: string;
  readonly first: Day;
  readonly last: Day;
  readonly allowsFor: Allowance;
  /** The file's own events that were left out. */
  readonly left: readonly CorporateAction[];
  /** Beside an adjusted close: the days on which it parts from the close. */
  readonly partings?: readonly Day[];
}

function isAllowedFor(event: CorporateAction, { first, allowsFor, left, partings }: Closes): boolean {
  const { date, event: kind } = event;
  if (event.checked || date <= first) return false;
  if (isCash(event)) return allowsFor === "all";
  // The engine sees a large split in the prices, and stops only the indices that hold the asset.
  if (isLargeSplit(event)) return false;
  // Yahoo lists a spin-off or a rights issue as a split.
  if (kind === "rights") return left.some((one) => one.date === date);
  if (!isSpinOff(event) && unitsOf(event) === 1) return false;
  return allowsFor !== "nothing" || (!!partings && !partings.includes(date));
}

export class AdjustedCloses {
  private readonly byAsset = new Map<string, Closes[]>();

  add(asset: string, closes: Closes): void {
    getOrAdd(this.byAsset, asset, () => []).push(closes);
  }

  /** Closes that allow for a later split, times the supply as it then was, give a wrong market cap. */
  refuseUnadjustedSupplies(market: Market): void {
    for (const { file, left } of [...this.byAsset.values()].flat()) {
      for (const split of left.filter(isLargeSplit)) {
        const series = market.series(split.asset);
        const old =
          series.last("supply", addDays(split.date, -EARLY_SUPPLY_DAYS)) ?? series.first("supply", split.date);
        const later = series.last("supply", addDays(split.date, A_QUARTER));
        if (!old || !later || Math.log(numberIn(later) / numberIn(old)) / Math.log(unitsOf(split)) < 0.5) continue;
        throw new Refusal(
          "invalid-input",
          `${file} has closes that already allow for ${subjectOfEvent(split)}, and the supply before it does not. Every market cap until then would be wrong: use the prices as traded, or adjust the supply too.`,
        );
      }
    }
  }

  /** `fileOf` is the file that gave an event. */
  refuseCountingTwice(
    events: readonly CorporateAction[],
    fileOf: (event: CorporateAction) => string | undefined,
    warn: Warn,
  ): void {
    for (const event of events) {
      for (const closes of this.byAsset.get(event.asset) ?? []) {
        const { file, last, allowsFor } = closes;
        if (fileOf(event) === file) continue;
        if (event.date <= last && isAllowedFor(event, closes))
          throw new Refusal(
            "invalid-input",
            `${file} has adjusted closes, which already allow for ${subjectOfEvent(event)}. They count twice: use the prices as traded, or leave the event out. If these closes are as traded, give --prices raw.`,
          );
        if (event.date > last && allowsFor === "all" && (isCash(event) || unitsOf(event) !== 1))
          warn(
            `${file} has adjusted prices of ${event.asset}, which end before ${subjectOfEvent(event)}. They count twice if the prices were downloaded after that.`,
          );
      }
    }
  }
}
