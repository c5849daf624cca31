import { basisPoints, Decimal } from "../../core/numbers/decimal";
import { versionOn } from "../../engine/rules";
import { earlier, MS_PER_DAY, type Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import { asSystem, type Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { loadIndices } from "../../calculation/indices";
import type { RestatedLevel } from "../../publication/notices";
import { APPROVERS } from "../overrides/classify";
import type { Draft } from "../proposals/proposal";
import { nextId, openProposal } from "../proposals/store";
import type { Basis, IndexDifferences } from "./differences";
import { isUpgradeCause, type Resolution } from "./terms";

// A correction waits for its decision for as long as that takes.
const NEVER = Date.UTC(2199, 0) as Instant;

export interface CorrectionContent {
  /** The first day whose inputs changed. */
  readonly from: Day;
  /** The imports, overrides and upgrades that changed them. */
  readonly causes: readonly string[];
  readonly resolution?: Resolution;
  /** Clients are told this. */
  readonly reason?: string;
}

export interface CorrectionExplanation {
  readonly differences: readonly IndexDifferences[];
}

export const basisOf = (resolution: Resolution | undefined): Basis => (resolution === "rerun" ? "rerun" : "standing");
const sizeOf = (level: Pick<RestatedLevel, "old" | "new">): Decimal =>
  new Decimal(basisPoints(level.old, level.new)).abs();

export function largestDifferences(differences: readonly IndexDifferences[], basis: Basis): RestatedLevel[] {
  return differences
    .filter((index) => index[basis].length > 0)
    .map(({ ticker, [basis]: days }) => ({
      ticker,
      days: days.length,
      ...days.reduce((most, day) => (sizeOf(day).greaterThan(sizeOf(most)) ? day : most)),
    }));
}

/** The indices whose levels cannot be calculated again on a basis, and why. */
export function stopsOn(differences: readonly IndexDifferences[], basis: Basis): { ticker: string; problem: string }[] {
  return differences.flatMap(({ ticker, stops }) => (stops?.[basis] ? { ticker, problem: stops[basis] } : []));
}

/** The indices that are restated on a basis: those with another level, or a constituent in another currency. */
export const restatedOn = (differences: readonly IndexDifferences[], basis: Basis): string[] =>
  differences.flatMap((one) => (!one.stops?.[basis] && (one[basis].length > 0 || one.revalued) ? one.ticker : []));

export async function draftCorrection(
  scope: Scope,
  content: CorrectionContent,
  differences: readonly IndexDifferences[],
  deadline = (scope.now + MS_PER_DAY) as Instant,
): Promise<Draft<CorrectionContent, CorrectionExplanation>> {
  const indices = await loadIndices(scope.db);
  // Letting a large difference stand is as weighty as restating it.
  const sizes = [...largestDifferences(differences, "standing"), ...largestDifferences(differences, "rerun")];
  // And what cannot be calculated may be of any size.
  const isMaterial =
    differences.some(({ stops }) => stops) ||
    sizes.some((level) => {
      const index = indices.find(({ ticker }) => ticker === level.ticker)!;
      return sizeOf(level).greaterThanOrEqualTo(
        versionOn(index, utcDay(scope.now)).policy.discretion.material.basisPoints,
      );
    });
  const first = differences
    .flatMap(({ standing, rerun, stops, revalued }) => [
      standing[0]?.day ?? (revalued && content.from),
      rerun[0]?.day,
      stops && content.from,
    ])
    .flatMap((day) => day ?? [])
    .reduce(earlier);
  return {
    title: [`Correction of levels from ${first}`, ...content.causes.filter(isUpgradeCause)].join(", after "),
    tickers: indices.map(({ ticker }) => ticker).filter((ticker) => differences.some((one) => one.ticker === ticker)),
    assets: [],
    approvers: APPROVERS[isMaterial || content.resolution === "rerun" ? "material" : "significant"],
    escalateTo: ["supervisor", "oversight"],
    dependsOn: [],
    deadline,
    expiresAt: NEVER,
    hash: hashOf({ content, differences }),
    content,
    explanation: { differences },
  };
}

export async function openCorrection(
  scope: Scope,
  content: CorrectionContent,
  differences: readonly IndexDifferences[],
): Promise<void> {
  const draft = await draftCorrection(scope, content, differences);
  await openProposal(asSystem(scope), await nextId(scope.db, "correction", "COR"), "correction", draft);
}
