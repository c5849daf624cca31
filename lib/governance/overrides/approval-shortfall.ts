import type { Decisions, IndexRun } from "../../engine/calculate";
import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Market } from "../../engine/market/market";
import { bearsOnCloses, type Override } from "../../engine/overrides/override";
import { reviewerFor } from "../../engine/review/reviewer";
import type { PlannedReview } from "../../engine/rule-needs";
import { lastCloseBefore } from "../../engine/schedule/review-dates";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import { withParents } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import type { Scope } from "../../platform/context";
import { positionAfter } from "../../calculation/changes";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { firstDayRead, resumeIndex } from "../../calculation/resume";
import type { DueClose } from "../../calculation/calculate-closes";
import { untilRefused } from "../../calculation/until-refused";
import { OPEN } from "../proposals/proposal";
import { findProposals, withContents, withStatus } from "../proposals/store";
import { approvedReviews } from "../reviews/review-kind";
import type { ReviewContent } from "../reviews/work-out";
import { classOfEffects } from "./classify";
import { compareRuns, levelsApart, SETTLING_DAYS } from "./effect-on-closes";
import { reaches } from "./effect-on-reviews";
import type { OverrideEffect } from "./content";
import { shiftBetween } from "./shift";
import { signedClasses, type ApprovalShortfall } from "./signatures";
import { isAbove, type OverrideClass } from "./terms";

type DailyEffect = readonly [day: Day, effect: Partial<OverrideEffect>];

/** Some closes of an index, or one of its reviews, and the overrides that bear on them. */
interface Probe {
  readonly ticker: string;
  readonly overrides: readonly Override[];
  /** The days of the market that it reads. */
  readonly from: Day;
  readonly through: Day;
  readonly review?: PlannedReview;
  /** Gives the function that compares two calculations, each with some overrides left out. */
  on(market: Market): (without: readonly Override[], withIt: readonly Override[]) => DailyEffect[];
}

/** Calculates once for each set of overrides that is left out. */
function lacking<Result>(
  indices: readonly GovernedIndex[],
  work: (indices: GovernedIndex[]) => Result,
): (left: readonly Override[]) => Result | Refusal {
  const results = new Map<string, Result | Refusal>();
  return (left) => {
    const ids = left.map(({ id }) => id);
    return getOrAdd(results, ids.join(), () => {
      try {
        return work(
          indices.map((one) => ({ ...one, overrides: one.overrides?.filter(({ id }) => !ids.includes(id)) })),
        );
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    });
  };
}

function probeCloses(due: DueClose, family: readonly GovernedIndex[], approved: Decisions["approved"]): Probe {
  const { state, through } = due;
  const index = family.find(({ ticker }) => ticker === due.index.ticker)!;
  const first = addDays(state.day, 1);
  return {
    ticker: index.ticker,
    overrides: (index.overrides ?? []).filter(
      (one) => bearsOnCloses(one) && one.from <= through && addDays(one.through, SETTLING_DAYS) >= first,
    ),
    from: firstDayRead(index, state),
    through,
    on(market) {
      const runOf = lacking(family, (known): IndexRun => {
        const own = known[family.indexOf(index)]!;
        return untilRefused(through, (day) =>
          resumeIndex(own, state, { indices: known, market, approved, through: day }),
        ).run;
      });
      return (left, kept) => {
        const [without, withIt] = [runOf(left), runOf(kept)];
        // The close itself stops on that, and says why.
        if (withIt instanceof Refusal) return [];
        if (without instanceof Refusal) return [[first, { isUnmeasured: true }]];
        const { holdings } = compareRuns(index, without, withIt, market, state.day);
        const onLevels = levelsApart(without, withIt, state.day).map((level): DailyEffect => [level.day, { level }]);
        if (without.state.day < withIt.state.day)
          return [...onLevels, [addDays(without.state.day, 1), { isUnmeasured: true }]];
        const parting = withIt.changes.find(({ day }) => day >= first)?.day ?? first;
        return holdings ? [...onLevels, [parting, { holdings }]] : onLevels;
      };
    },
  };
}

async function probeReview(
  { db }: Scope,
  { ticker, scheduled, outcome }: ReviewContent,
  family: readonly GovernedIndex[],
): Promise<Probe> {
  const bearing = family.flatMap((index) =>
    (index.overrides ?? []).filter(
      (one) => one.kind !== "move" && one.kind !== "skip" && reaches(one, index, scheduled),
    ),
  );
  const members = new Map<string, string[]>();
  for (const one of bearing.length > 0 ? family : []) {
    const position = await positionAfter(db, one.ticker, lastCloseBefore(scheduled));
    members.set(one.ticker, position?.holdings.map(({ asset }) => asset) ?? []);
  }
  const [{ dataDate }, { rebalance }] = [scheduled, outcome.dates];
  return {
    ticker,
    overrides: [...new Map(bearing.map((one) => [one.id, one])).values()],
    review: { dates: scheduled, indices: family },
    from: dataDate,
    through: dataDate,
    on(market) {
      const heldAfter = (holder: string): string[] => members.get(holder)!;
      const reviewOf = lacking(family, (indices) => reviewerFor(scheduled, { indices, market, heldAfter })(ticker));
      return (left, kept) => {
        const [without, withIt] = [reviewOf(left), reviewOf(kept)];
        if (withIt instanceof Refusal) return [];
        if (without instanceof Refusal) return [[rebalance, { isUnmeasured: true }]];
        const shift = shiftBetween(without.outcome.components, withIt.outcome.components);
        return shift ? [[rebalance, { review: { ...shift, dataDate, stage: "open" } }]] : [];
      };
    },
  };
}

function judge(
  { ticker, overrides, ...probe }: Probe,
  market: Market,
  indices: readonly GovernedIndex[],
  signed: ReadonlyMap<string, OverrideClass>,
): ApprovalShortfall[] {
  const compare = probe.on(market);
  const found = new Map<string, ApprovalShortfall>();
  for (const needed of ["material", "significant"] as const) {
    const firstOf = (effects: readonly DailyEffect[]): Pick<ApprovalShortfall, "day" | "why"> | undefined =>
      effects
        .flatMap(([day, effect]) => {
          const size = classOfEffects([{ ticker, isDependent: false, warnings: [], ...effect }], indices, day);
          return size && !isAbove(needed, size.class) ? { day, why: size.why } : [];
        })
        .reduce<Pick<ApprovalShortfall, "day" | "why"> | undefined>((a, b) => (a && a.day <= b.day ? a : b), undefined);
    const short = overrides.filter(({ id }) => isAbove(needed, signed.get(id)!));
    // Two that say the same each change nothing beside the other, and many small ones add up.
    const together = short.length > 1 ? firstOf(compare(short, [])) : undefined;
    for (const override of short) {
      const others = short.filter((other) => other !== override);
      const shared =
        together && compare(short, others).length > 0
          ? { ...together, why: `${together.why} That is together with ${others.map(({ id }) => id).join(", ")}.` }
          : undefined;
      const first = firstOf(compare([override], [])) ?? shared;
      if (!first) continue;
      const higher = found.get(override.id);
      const occurrence = higher ?? { override: override.id, ticker, class: needed, why: first.why };
      found.set(override.id, { ...occurrence, day: earlier(first.day, higher?.day ?? first.day) });
    }
  }
  return [...found.values()];
}

/** Classes again, on the data that is now in, each override that bears on some closes or on their indices' open reviews. */
export async function findApprovalShortfalls(scope: Scope, due: readonly DueClose[]): Promise<ApprovalShortfall[]> {
  const { db } = scope;
  const indices = await loadIndices(db);
  if (!indices.some(({ overrides }) => overrides?.length)) return [];
  const tickers = due.map(({ index }) => index.ticker);
  const open = await findProposals(db, { kind: "review", tickers: { hasSome: tickers }, ...withStatus(OPEN) });
  const [reviews, approved] = [await withContents<ReviewContent>(db, open), await approvedReviews(db)];
  const probes: Probe[] = [];
  for (const close of due) {
    const { ticker } = close.index;
    const family = withParents([indices.find((one) => one.ticker === ticker)!], indices);
    probes.push(probeCloses(close, family, approved));
    for (const { content } of reviews) {
      const isAhead = content.ticker === ticker && content.outcome.dates.rebalance > close.state.day;
      if (isAhead && !content.isPremature) probes.push(await probeReview(scope, content, family));
    }
  }

  const signed = await signedClasses(db, [
    ...new Set(probes.flatMap(({ overrides }) => overrides.map(({ id }) => id))),
  ]);
  const worthwhile = probes.filter(({ overrides }) => overrides.some(({ id }) => signed.get(id) !== "material"));
  if (worthwhile.length === 0) return [];
  const market = await loadMarket(db, {
    known: await presentKnowledge(scope),
    indices,
    from: worthwhile.map(({ from }) => from).reduce(earlier),
    reviews: worthwhile.flatMap(({ review }) => review ?? []),
    through: worthwhile.map(({ through }) => through).reduce(later),
  });
  return worthwhile.flatMap((probe) => judge(probe, market, indices, signed));
}
