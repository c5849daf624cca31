import { getOrAdd } from "../../core/collections";
import type { Decimal } from "../../core/numbers/decimal";
import { versionOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import { DEFAULT_CHECKS, type CheckSettings } from "../../methodology/check-settings";
import type { Methodology } from "../../methodology/schema";

/** For prices of one kind, as factors that count either way. */
export interface PriceThresholds {
  readonly jump: number;
  readonly unlikely: number;
  readonly sourcesApart: number;
  readonly medianMove: number;
  /** Digital assets do go their own ways, so they have none. */
  readonly apartFromMedian?: number;
}

/** A methodology's settings as floats: they decide only whether a person looks. */
export interface Thresholds {
  readonly digital: PriceThresholds;
  readonly listed: PriceThresholds;
  readonly contradiction: number;
  readonly rateMove: number;
  readonly supplyJump: number;
  readonly rateDays: number;
  readonly missingWeight: number;
}

const factorOf = (distance: Decimal): number => distance.plus(1).toNumber();

function convert(settings: CheckSettings): Thresholds {
  const ofClass = (set: CheckSettings["digital"]): Omit<PriceThresholds, "medianMove"> => ({
    jump: set.jump.toNumber(),
    unlikely: set.unlikely.toNumber(),
    sourcesApart: factorOf(set.sourcesApart),
  });
  return {
    digital: { ...ofClass(settings.digital), medianMove: settings.digital.jump.toNumber() },
    listed: {
      ...ofClass(settings.listed),
      medianMove: factorOf(settings.medianMove),
      apartFromMedian: factorOf(settings.apartFromMedian),
    },
    contradiction: factorOf(settings.contradiction),
    rateMove: factorOf(settings.rateMove),
    supplyJump: settings.supplyJump.toNumber(),
    rateDays: settings.rateDays,
    missingWeight: settings.missingWeight.toNumber(),
  };
}

export const DEFAULT_THRESHOLDS = convert(DEFAULT_CHECKS);
const converted = new WeakMap<CheckSettings, Thresholds>();

export function thresholdsOn(index: Methodology, day: Day): Thresholds {
  const { checks } = versionOn(index, day).policy;
  return checks ? getOrAdd(converted, checks, () => convert(checks)) : DEFAULT_THRESHOLDS;
}
