import { commentOnConsultation } from "../../governance/methodology/consultation/comment";
import { workOutBackTest } from "../../governance/methodology/impact/work-out";
import { proposeChange } from "../../governance/methodology/propose-change";
import { readFreshDraft } from "../../governance/methodology/read-draft";
import { seeThrough, type Scene } from "./cast";

/** A change that is still open for comments when the sandbox opens. */
export const METHODOLOGY_SCENES: readonly Scene[] = [
  {
    day: "2025-06-11",
    async play(cast) {
      const draft = await readFreshDraft(cast.as("operator"), "MVDA5");
      const id = await proposeChange(cast.as("operator"), {
        ...draft,
        source: draft.source.replace("max: 35%", "max: 30%"),
        reason: "Two assets make up 70% of the index. A lower cap spreads it more evenly over its five.",
      });
      await workOutBackTest(cast.visitor, id);
      await seeThrough(cast, id);
      const text = "We welcome it. Could the notice say how much turnover the first rebalance will bring?";
      const comment = { name: "Sample fund", email: "client@sandbox.invalid", text, confidential: false };
      await commentOnConsultation(cast.visitor, id, comment, "127.0.0.1");
    },
  },
];
