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
