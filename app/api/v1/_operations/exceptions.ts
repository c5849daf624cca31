import { z } from "zod";
import { acceptance, acceptExceptions } from "@/lib/operations/decisions/accept-exceptions";
import { exceptionFilter, listExceptions, readException } from "@/lib/governance/exceptions/read-exceptions";
import { date, instant, next, optionalText, pageById, pageQuery, routesOf } from "../_api";
import { created, idParams, ledgerEntry, texts } from "./shapes";

const route = routesOf("Findings");

const exception = z.object({
  id: z.string(),
  check: z.string(),
  title: z.string(),
  text: z.string(),
  status: z.string().describe("open, accepted, overridden or cleared."),
  asset: z.string().describe("For an exchange rate, its currency. Empty for a data exception about many at once."),
  assets: texts.describe("The assets that it is about."),
  day: date,
  source: optionalText("Where the queried value came from."),
  tickers: texts.describe("The indices that met it."),
  holds: texts.describe("Those whose close waits for it."),
  delays: texts.describe("Those whose correction waits for it."),
  reviews: texts.describe("The reviews that read the value."),
  serious: z.boolean().describe("It holds a close, a correction or a review, or has held one."),
  foundAt: instant,
  settledAt: instant.optional(),
  settledBy: optionalText("The proposal or the source that settled it."),
});

const offer = z.object({
  label: z.string(),
  form: z.enum(["override", "event"]),
  fields: z.record(z.string(), z.string()).describe("What it can fill in of that proposal. `scope` has commas."),
});

export const FINDINGS = [
  route(
    "GET /findings",
    {
      id: "listFindings",
      summary: "What the checks queried: first those that hold a close, and then the latest.",
      query: exceptionFilter.extend(pageQuery),
      reply: z.object({ findings: z.array(exception), next }),
    },
    async ({ context, query }) => pageById("findings", await listExceptions(context, query), query),
  ),
  route(
    "GET /findings/{id}",
    {
      id: "readFinding",
      summary: "A data exception, its history, and the proposals that would settle it.",
      params: idParams("FI-0001"),
      reply: exception.extend({
        offers: z.array(offer),
        parts: z
          .array(z.object({ asset: z.string(), text: z.string(), offers: z.array(offer) }))
          .describe("Of a data exception about many at once."),
        rates: z
          .array(z.object({ date, usd: z.string(), source: z.string(), counts: z.boolean() }))
          .describe("Of a data exception about one exchange rate: those of the days around it."),
        underWay: z.array(created),
        timeline: z.array(ledgerEntry),
      }),
    },
    async ({ context, params }) => {
      const view = await readException(context, params.id);
      return { ...view.finding, ...view };
    },
  ),
  route(
    "POST /findings/acceptances",
    {
      id: "acceptFindings",
      summary: "Lets the data stand, with a reason. A close that was held goes out.",
      body: acceptance,
    },
    ({ context, input }) => acceptExceptions(context, input),
  ),
];
