import { Refusal } from "../../core/errors";
import { Decimal, sum, ZERO } from "../../core/numbers/decimal";
import { formatPercent } from "../../core/numbers/format";
import type { History } from "../needs";
import type { Journal } from "../review/reason";
import type { Candidate } from "../selection/candidate";
import type { Selection } from "../selection/selection";
import type { Day } from "../../core/time/day";
import { withSetWeights, type Weighted } from "../weighting/weighting";
import { covers, describeAct, ofKind, type Override } from "./override";

/** What people have decided about one review, by asset, each with the id of its override. */
export interface ReviewOverrides {
  readonly forcedIn: ReadonlyMap<string, string>;
  readonly forcedOut: ReadonlyMap<string, string>;
  readonly weights: ReadonlyMap<string, { readonly weight: Decimal; readonly why: string }>;
}

export function overridesOfReview(all: readonly Override[] = [], dataDate: Day): ReviewOverrides {
  const overrides = all.filter((override) => covers(override, dataDate));
  const [forcedIn, forcedOut] = [new Map<string, string>(), new Map<string, string>()];
  for (const override of overrides) {
    if (override.kind !== "force" && override.kind !== "delete") continue;
    const isIn = override.kind === "force" && override.selected;
    (isIn ? forcedIn : forcedOut).set(override.asset, override.id);
    (isIn ? forcedOut : forcedIn).delete(override.asset);
  }
  const weights = ofKind(overrides, "weight").map(
    ({ id, asset, weight }) => [asset, { weight: new Decimal(weight), why: `${id} sets its weight to` }] as const,
  );
  return { forcedIn, forcedOut, weights: new Map(weights) };
}

/** Tells each asset's reasons which of its figures people replaced. */
export function noteInputs(
  overrides: readonly Override[] = [],
  since: (field: History["field"]) => Day,
  dataDate: Day,
  { note }: Journal,
): void {
  for (const override of overrides) {
    // Terms of a corporate action count only for rules that look back over it.
    const isOfHistory = override.kind === "event" && since("events") < dataDate;
    if (override.kind !== "input" && override.kind !== "fact" && !isOfHistory) continue;
    const { id, asset, from, through } = override;
    const first = override.kind === "fact" ? dataDate : since(override.kind === "input" ? override.field : "events");
    if (from <= dataDate && through >= first)
      note?.(asset, {
        verdict: "noted",
        text: `${describeAct(override)}, from ${from} to ${through}: decided in ${id}.`,
      });
  }
}

/** Adds what is forced in. Where the index has only so many `places`, the worst-ranked of the others make room. */
export function withForced(
  selection: Selection,
  { forcedIn }: ReviewOverrides,
  { eligible, places = Infinity }: { eligible: readonly Candidate[]; places?: number },
  { note, warn }: Journal,
): Selection {
  let { pool, reserves } = selection;
  for (const [asset, id] of forcedIn) {
    const candidate = eligible.find((one) => one.asset === asset);
    if (!candidate) {
      warn({
        code: "cannot-force",
        asset,
        text: `${id} forces ${asset} in, but it lacks a price or a supply, is deleted, or is outside the universe.`,
      });
      continue;
    }
    note?.(asset, { verdict: "passed", text: `${id} forces it in.` });
    if (pool.some((one) => one.asset === asset)) continue;
    reserves = reserves.filter((one) => one.asset !== asset);
    const rankOf = (one: Candidate): number => selection.ranks.get(one.asset) ?? 0;
    const last =
      pool.length >= places &&
      pool
        .filter((one) => !forcedIn.has(one.asset))
        .sort((a, b) => rankOf(a) - rankOf(b))
        .at(-1);
    if (last) {
      note?.(last.asset, {
        verdict: "failed",
        text: `As the worst-ranked, it gives its place to ${asset}, which ${id} forces in.`,
      });
      reserves = [last, ...reserves];
    }
    pool = [...pool.filter((one) => one !== last), candidate];
  }
  return { ...selection, pool, reserves };
}

/** Sets weights after the rules have had their say. The others share the rest in their old proportions. */
export function withDecidedWeights(
  weights: readonly Weighted[],
  chosen: readonly Candidate[],
  decided: ReviewOverrides,
  journal: Journal,
): readonly Weighted[] {
  const set = new Map([...decided.weights].filter(([asset]) => chosen.some((candidate) => candidate.asset === asset)));
  for (const [asset, { why, weight }] of decided.weights) {
    if (!set.has(asset))
      journal.warn({
        code: "weight-unused",
        asset,
        text: `${asset} is not selected, though ${why} ${formatPercent(weight)}.`,
      });
  }
  if (set.size === 0) return weights;
  if (sum([...set.values()].map(({ weight }) => weight)).greaterThanOrEqualTo(1)) {
    throw new Refusal("conflict", "The weights that overrides set add up to 100% or more.");
  }
  // The rules may have given a forced asset no weight at all.
  const weightless = chosen.filter(
    (one) => set.has(one.asset) && !weights.some(({ candidate }) => candidate.asset === one.asset),
  );
  const result = withSetWeights(
    [...weights, ...weightless.map((candidate) => ({ candidate, weight: ZERO }))],
    set,
    journal,
  );
  const largest = Decimal.max(0, ...weights.map(({ weight }) => weight));
  for (const {
    candidate: { asset },
    weight,
  } of result.filter((one) => one.weight.greaterThan(largest))) {
    journal.warn({
      code: "weight-above-rules",
      asset,
      text: `With the weights set by override, ${asset} has ${formatPercent(weight, 2)}, more than the rules gave any component. Caps are not applied again.`,
    });
  }
  return result;
}
