import { plural } from "../../core/numbers/format";

export const RESOLUTIONS = {
  restate: "Restate the levels, and let past rebalances stand",
  rerun: "Restate the levels, and run past reviews again",
  stand: "Let the published levels stand",
} as const;
export type Resolution = keyof typeof RESOLUTIONS;

const UPGRADE = "the upgrade to ";

/** How a release stands among a correction's causes. */
export const upgradeCause = (release: string): string => UPGRADE + release;
export const isUpgradeCause = (cause: string): boolean => cause.startsWith(UPGRADE);

/** A constituent whose currency has changed. */
export interface Revaluation {
  readonly asset: string;
  readonly old: string;
  readonly new: string;
}

export function describeRevaluations([first, ...others]: readonly Revaluation[]): string {
  const more = others.length > 0 ? `, and so has that of ${plural(others.length, "other constituent")}` : "";
  return `The currency of ${first!.asset} has changed from ${first!.old} to ${first!.new}${more}.`;
}
