import { z } from "zod";
import * as field from "../../fields";
import type { Candidate } from "../candidate";
import { measure, nameOf, valueOf } from "../../measures/measures";
import { sortBy, sortByValue } from "../ranking";
import { measurable, ranksOf, selectionStep } from "../selection";

export const rankSum = selectionStep({
  schema: field.step("rank-sum", { by: z.array(measure).min(2, "expected at least two measures") }),
  needs: ({ by }) => ({ measures: by }),

  apply({ by }, given, context) {
    const { note } = context;
    const selection = measurable(given, context, by);
    const rankings = by.map((one) => ({
      name: nameOf(one),
      ranks: ranksOf(sortByValue(selection.pool, (candidate) => valueOf(candidate, one, context)!)),
    }));
    const total = ({ asset }: Candidate): number => rankings.reduce((sum, { ranks }) => sum + ranks.get(asset)!, 0);
    // The sort is stable, so equal sums stay in order of size.
    const pool = sortBy(selection.pool, "market-cap").sort((a, b) => total(a) - total(b));

    if (note) {
      for (const [position, candidate] of pool.entries()) {
        const parts = rankings.map(({ name, ranks }) => `${ranks.get(candidate.asset)} by ${name}`);
        const tied = pool.some((other) => other !== candidate && total(other) === total(candidate));
        note(candidate.asset, {
          verdict: "noted",
          text: `Rank ${position + 1} of ${pool.length}: ${parts.join(" plus ")} makes ${total(candidate)}${tied ? ", a tie that market cap decides" : ""}.`,
          value: String(total(candidate)),
          rank: position + 1,
        });
      }
    }
    return { ...selection, pool, ranks: ranksOf(pool) };
  },

  describe: ({ by }) =>
    `Each candidate's ranks by ${by.map(nameOf).join(" and by ")} are added. The lowest sum ranks first, and the larger asset wins a tie.`,
});
