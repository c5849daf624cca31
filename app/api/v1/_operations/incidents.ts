import { z } from "zod";
import { listIncidents, readIncident } from "@/lib/governance/incidents/read-incidents";
import { incidentReport, reportIncident } from "@/lib/governance/incidents/report";
import { schemaOfStep, takeIncidentStep } from "@/lib/operations/decisions/incident-steps";
import type { StepName } from "@/lib/governance/incidents/terms";
import { date, instant, next, pageById, pageQuery, routesOf } from "../_api";
import { created, idParams, ledgerEntry, texts } from "./shapes";

const route = routesOf("Incidents");
const params = idParams("INC-0001");

const incident = z.object({
  id: z.string(),
  kind: z.string(),
  title: z.string(),
  description: z.string(),
  tickers: texts,
  source: z.string(),
  sourceDetail: z.string(),
  material: z.boolean(),
  correction: z.string().optional(),
  reportedAt: instant,
  closedAt: instant.optional(),
  suspended: texts,
  due: texts.describe("What stands in the way of closing it."),
});

const STEPS: Record<StepName, string> = {
  comment: "Comments on an incident.",
  reassess: "Adds indices, or changes whether it is material.",
  "inform-agent": "Records that the calculation agent was told.",
  "no-agent": "Records that no agent is involved.",
  investigate: "Records the investigation's findings.",
  "tell-clients": "Gives clients the cause and an estimate.",
  suspend: "Suspends publication, and tells clients.",
  resume: "Resumes publication, and tells clients.",
  recalculate: "Publishes missed closes, and tells clients.",
  "link-correction": "Links the correction that deals with published levels.",
  "review-legally": "Records the legal review.",
  "tell-regulator": "Records a report to a regulator.",
  close: "Closes an incident, and tells clients the outcome.",
  dismiss: "Closes an incident as a false alarm.",
};

export const INCIDENTS = [
  route(
    "GET /incidents",
    {
      id: "listIncidents",
      summary: "Every incident, latest first.",
      query: z.object(pageQuery),
      reply: z.object({ incidents: z.array(incident), next }),
    },
    async ({ context, query }) => pageById("incidents", await listIncidents(context), query),
  ),
  route(
    "POST /incidents",
    {
      id: "reportIncident",
      summary: "Opens an incident. Clients are told nothing yet.",
      body: incidentReport,
      status: 201,
      reply: created,
    },
    async ({ context, input }) => ({ id: await reportIncident(context, input) }),
  ),
  route(
    "GET /incidents/{id}",
    {
      id: "readIncident",
      summary: "An incident, its missed closes and its steps so far.",
      params,
      reply: incident.extend({
        allowed: texts.describe("The steps that your role allows."),
        missed: z.array(z.object({ ticker: z.string(), days: z.array(date), awaited: z.array(date) })),
        timeline: z.array(ledgerEntry),
      }),
    },
    async ({ context, params }) => {
      const view = await readIncident(context, params.id);
      return { ...view, ...view.incident };
    },
  ),
  ...(Object.entries(STEPS) as [StepName, string][]).map(([name, summary]) =>
    route(
      `POST /incidents/{id}/${name}`,
      {
        id: `incident-${name}`.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
        summary,
        params,
        body: schemaOfStep(name),
      },
      ({ context, params, input }) => takeIncidentStep(context, params.id, name, input),
    ),
  ),
];
