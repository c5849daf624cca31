import { loadIndices, loadSeries } from "../../calculation/indices";
import { invariant, Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { parentsFirst } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { openBatch } from "../../market/store/save-batch";
import { withSiblings } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { publishNotice } from "../../publication/notices";
import { restate } from "../../calculation/restate";
import { delayingExceptions } from "../../calculation/checks/check-late-values";
import { mailClients } from "../licences/mail-clients";
import type { ProposalKind } from "../proposals/proposal";
import { contentOf, explanationOf } from "../proposals/store";
import { findDifferences, recalculate } from "./differences";
import { describeRevaluations, isUpgradeCause } from "./terms";
import {
  basisOf,
  largestDifferences,
  openCorrection,
  restatedOn,
  stopsOn,
  type CorrectionContent,
  type CorrectionExplanation,
} from "./work-out";

const OUTCOMES = {
  restate: "Published levels are restated. Past rebalances stand, and the earlier values stay readable.",
  rerun: "Published levels are restated, with the past reviews run again. The earlier values stay readable.",
  stand: "Published levels no longer follow from their inputs. They stand as they were published.",
};
const NO_LEVEL_CHANGES =
  "The currency of a constituent is corrected. Divisors, index shares and weights are restated, and no level changes.";

/**
 * A review that is run again is that of every series of its document. So those whose levels it leaves as they were take
 * its index shares all the same.
 */
async function unmovedSiblings(scope: Scope, tickers: readonly string[], from: Day): Promise<string[]> {
  const siblings = withSiblings(tickers, await loadSeries(scope.db)).filter((ticker) => !tickers.includes(ticker));
  if (siblings.length === 0) return [];
  const differences = await findDifferences(scope, { known: await presentKnowledge(scope), from, tickers: siblings });
  const moved = differences.filter(({ rerun, stops, revalued }) => rerun.length > 0 || stops?.rerun || revalued);
  return siblings.filter((ticker) => !moved.some((one) => one.ticker === ticker));
}

export const correctionKind: ProposalKind = {
  canBeWithdrawn: false,
  appliesAtOnce: true,

  async changesInputs({ db }, proposal) {
    const { resolution = "stand" } = await contentOf<CorrectionContent>(db, proposal);
    return resolution !== "stand";
  },

  async faults(scope, proposal) {
    const { resolution } = await contentOf<CorrectionContent>(scope.db, proposal);
    if (proposal.checked.batch < (await presentKnowledge(scope)).batch)
      return ["It is being worked out again. Look at it afresh."];
    const query = (await delayingExceptions(scope.db)).find(({ delays }) =>
      delays.some((one) => proposal.tickers.includes(one)),
    );
    if (query) return [`${query.id} must be settled first: it queries a value behind these levels.`];
    if (!resolution) return ["Operations must first say whether to restate, and why."];
    const { differences } = await explanationOf<CorrectionExplanation>(scope.db, proposal);
    const basis = basisOf(resolution);
    const { ticker, revalued } = differences.find((one) => one.revalued) ?? {};
    if (resolution === "stand" && revalued)
      return [
        `${describeRevaluations(revalued)} If the levels stood, the next close of ${ticker} would jump. Restate them, or import the earlier currency again.`,
      ];
    if (resolution === "stand" || restatedOn(differences, basis).length > 0) return [];
    return stopsOn(differences, basis).length > 0
      ? ["On this basis the levels cannot be calculated. Put right what stops them, or choose another decision."]
      : ["On this basis no level changes. Choose another decision."];
  },

  async onApproved(scope, proposal) {
    const { id } = proposal;
    const { from, causes, resolution, reason } = await contentOf<Required<CorrectionContent>>(scope.db, proposal);
    const { differences } = await explanationOf<CorrectionExplanation>(scope.db, proposal);
    const [basis, isRestated] = [basisOf(resolution), resolution !== "stand"];
    const chosen = largestDifferences(differences, basis);
    const levels = isRestated || chosen.length > 0 ? chosen : largestDifferences(differences, "rerun");
    const tickers = isRestated ? restatedOn(differences, basis) : differences.map(({ ticker }) => ticker);

    if (isRestated) {
      if (basis === "rerun") tickers.push(...(await unmovedSiblings(scope, tickers, from)));
      const runs = await recalculate(scope, { known: await presentKnowledge(scope), from, tickers });
      const batch = await openBatch(scope, id);
      for (const { ticker } of parentsFirst(await loadIndices(scope.db))) {
        if (!runs.has(ticker)) continue;
        const [run, largest] = [runs.get(ticker)![basis], levels.find((one) => one.ticker === ticker)];
        invariant(
          !(run instanceof Refusal) && run.closes.find(({ day }) => day === largest?.day)?.level === largest?.new,
          "what is restated is what was approved",
        );
        await restate(scope, run, { ticker, from, batch, correction: id });
      }
    }
    const [title, text] = [
      `${id}: ${isRestated ? "levels are restated" : "levels stand"}`,
      [
        isRestated && levels.length === 0 ? NO_LEVEL_CHANGES : OUTCOMES[resolution],
        ...causes.filter(isUpgradeCause).map((cause) => `This follows ${cause} of the calculation software.`),
        reason,
      ].join(" "),
    ];
    await publishNotice(scope, { id, tickers }, { kind: "correction", title, text, levels, isRestated });
    await mailClients(scope, id);

    // One index that cannot be calculated neither holds up the others' restatement, nor is forgotten with it.
    const left = differences.filter(({ stops }) => isRestated && stops?.[basis]);
    if (left.length > 0) await openCorrection(scope, { from, causes }, left);
  },
};
