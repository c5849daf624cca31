import { invariant } from "../../engine/errors";
import { presentKnowledge } from "../../market/store/knowledge";
import { openBatch } from "../../market/store/save-batch";
import { publishNotice } from "../../publication/notices";
import { restate } from "../../publication/restate";
import { mailClients } from "../mail-clients";
import type { ProposalKind } from "../proposals/proposal";
import { contentOf, explanationOf } from "../proposals/store";
import { recalculate } from "./differences";
import { basisOf, largestDifferences, type CorrectionContent, type CorrectionExplanation } from "./work-out";

const OUTCOMES = {
  restate: "Published levels are restated. Past rebalances stand, and the earlier values stay readable.",
  rerun: "Published levels are restated, with the past reviews run again. The earlier values stay readable.",
  stand: "An input behind published levels has changed. The levels stand as they were published.",
};

export const correctionKind: ProposalKind = {
  canBeWithdrawn: false,
  appliesAtOnce: true,

  async faults(scope, proposal) {
    const { resolution } = await contentOf<CorrectionContent>(scope.db, proposal);
    if (proposal.checked.batch < (await presentKnowledge(scope)).batch)
      return ["It is being worked out again. Look at it afresh."];
    if (!resolution) return ["Operations must first say whether to restate, and why."];
    const { differences } = await explanationOf<CorrectionExplanation>(scope.db, proposal);
    const isEmpty = resolution !== "stand" && largestDifferences(differences, basisOf(resolution)).length === 0;
    return isEmpty ? ["On this basis no level changes. Choose another decision."] : [];
  },

  async onApproved(scope, proposal) {
    const { id } = proposal;
    const { from, resolution, reason } = await contentOf<Required<CorrectionContent>>(scope.db, proposal);
    const { differences } = await explanationOf<CorrectionExplanation>(scope.db, proposal);
    const [basis, isRestated] = [basisOf(resolution), resolution !== "stand"];
    const chosen = largestDifferences(differences, basis);
    const levels = chosen.length > 0 ? chosen : largestDifferences(differences, "rerun");
    const tickers = levels.map(({ ticker }) => ticker);

    if (isRestated) {
      const runs = await recalculate(scope, { known: await presentKnowledge(scope), from, tickers });
      const batch = await openBatch(scope, id);
      for (const { ticker, day, new: level } of levels) {
        const run = runs.get(ticker)![basis];
        invariant(
          run.closes.find((close) => close.day === day)?.level === level,
          "what is restated is what was approved",
        );
        await restate(scope, run, { ticker, from, batch, correction: id });
      }
    }
    const [title, text] = [
      `${id}: ${isRestated ? "levels are restated" : "levels stand"}`,
      `${OUTCOMES[resolution]} ${reason}`,
    ];
    await publishNotice(scope, { id, tickers }, { kind: "correction", title, text, levels, isRestated });
    await mailClients(scope, id);
  },
};
