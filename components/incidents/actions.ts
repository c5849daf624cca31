"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { reportIncident, type IncidentReport } from "@/lib/governance/incidents/report";
import { takeIncidentStep } from "@/lib/operations/decisions/incident-steps";
import type { StepName } from "@/lib/governance/incidents/terms";

export async function reportIncidentAction(input: IncidentReport): Promise<Outcome<string>> {
  return actionFor((context) => reportIncident(context, input));
}

export async function incidentStepAction(id: string, name: StepName, input: unknown): Promise<Outcome> {
  return actionFor((context) => takeIncidentStep(context, id, name, input));
}
