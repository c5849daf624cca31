import { z } from "zod";
import * as field from "../../fields";
import { plural } from "../../../core/numbers/format";
import type { Candidate } from "../candidate";
import { screen, selectionStep, warnIfShort } from "../selection";

const RUNNERS_UP = 3;

export const buffer = selectionStep({
  schema: field
    .step("buffer", {
      count: field.count,
      /** So many of the best-ranked candidates are in, whatever was held. */
      top: field.count,
      /** The worst rank at which a current constituent is still preferred. */
      keepTo: field.count,
      /** Indices whose current constituents are preferred too. */
      alsoCurrentIn: z.array(field.ticker).default([]),
    })
    .refine(({ top, count }) => top <= count, { path: ["top"], error: "expected no more than count" })
    .refine(({ keepTo, top }) => keepTo >= top, { path: ["keepTo"], error: "expected no less than top" }),
  needs: (rule) => ({ indices: rule.alsoCurrentIn }),

  apply({ count, top, keepTo, alsoCurrentIn }, selection, context) {
    const { pool, ranks } = selection;
    const rankOf = ({ asset }: Candidate): number => ranks.get(asset)!;
    const isCurrent = ({ asset }: Candidate): boolean =>
      context.held().has(asset) || alsoCurrentIn.some((ticker) => context.held(ticker).has(asset));

    const outright = pool.slice(0, top);
    const rest = pool.slice(top);
    const kept = rest.filter((one) => isCurrent(one) && rankOf(one) <= keepTo).slice(0, count - top);
    const others = rest.filter((one) => !kept.includes(one));
    const reserves = others.slice(count - top - kept.length);
    warnIfShort(pool.length, count, context);

    const rejected = new Set(reserves);
    const from = rest[0] ? Math.min(rankOf(rest[0]), keepTo) : top + 1;
    const zone = `the buffer (ranks ${from} to ${keepTo})`;
    const why = (candidate: Candidate): string => {
      if (outright.includes(candidate)) return `is among the best ${top} candidates, which qualify outright`;
      if (kept.includes(candidate)) return `is within ${zone}, where a current component keeps its place`;
      if (!rejected.has(candidate)) return `takes a place that no current component within ${zone} claimed`;
      if (rankOf(candidate) > keepTo) return `is outside ${zone}, and all ${count} places were taken`;
      return isCurrent(candidate)
        ? `is within ${zone}, but better-ranked assets took all ${count} places`
        : `is within ${zone}, but it is not a current component and all ${count} places were taken`;
    };
    const chosen = screen(
      selection,
      context,
      (candidate) => !rejected.has(candidate),
      (candidate) => ({
        text: `Rank ${rankOf(candidate)} ${why(candidate)}.`,
        rank: rankOf(candidate),
        buffer: [from, keepTo],
        near: reserves.slice(0, RUNNERS_UP).includes(candidate),
      }),
    );
    return { ...chosen, reserves };
  },

  describe: ({ count, top, keepTo, alsoCurrentIn }) =>
    `The index has ${plural(count, "place")}. The best ${top} candidates qualify outright. Current constituents${alsoCurrentIn.map((ticker) => `, and those of ${ticker},`).join("")} ranked ${keepTo} or better come next, and the best-ranked others take what is left.`,
});
