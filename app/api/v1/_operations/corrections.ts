import { z } from "zod";
import { listCorrections, readCorrection } from "@/lib/governance/corrections/read-corrections";
import { resolutionChoice, resolveCorrection } from "@/lib/governance/corrections/resolve-correction";
import { date, decimal, next, pageOf, pageQuery, routesOf } from "../_api";
import { idParams, proposal, texts } from "./shapes";
import { withProposal } from "./with-proposal";

const route = routesOf("Corrections");
const params = idParams("COR-0001");
const levels = z.array(z.object({ day: date, old: decimal, new: decimal }));
const correction = z.object({
  proposal,
  from: date.describe("The first day whose inputs changed."),
  causes: texts.describe("The imports, overrides and upgrades that changed them."),
  resolution: z.string().optional(),
  reason: z.string().optional(),
});

export const CORRECTIONS = [
  route(
    "GET /corrections",
    {
      id: "listCorrections",
      summary: "Every correction, newest first.",
      query: z.object(pageQuery),
      reply: z.object({ corrections: z.array(correction), next }),
    },
    async ({ context, query }) => {
      const { items, next } = pageOf(await listCorrections(context), query, ({ id }) => id);
      return { corrections: items.map((one) => ({ ...one, proposal: one })), next };
    },
  ),
  route(
    "GET /corrections/{id}",
    {
      id: "readCorrection",
      summary: "A correction, with each published level that would differ.",
      params,
      reply: correction.extend({
        differences: z.array(
          z.object({
            ticker: z.string(),
            standing: levels.describe("If past rebalances stand."),
            rerun: levels.describe("If past reviews are run again."),
            stops: z
              .object({ standing: z.string().optional(), rerun: z.string().optional() })
              .optional()
              .describe("Why the levels cannot be calculated again, on each basis where they cannot."),
            revalued: z
              .array(z.object({ asset: z.string(), old: z.string(), new: z.string() }))
              .optional()
              .describe("Constituents whose currency has changed. The index does not close until it is restated."),
          }),
        ),
      }),
    },
    withProposal("correction", readCorrection),
  ),
  route(
    "PUT /corrections/{id}/resolution",
    {
      id: "resolveCorrection",
      summary: "Says whether to restate. That then needs approval.",
      params,
      body: resolutionChoice,
    },
    ({ context, params, input }) => resolveCorrection(context, params.id, input),
  ),
];
