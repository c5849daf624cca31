"use server";

import { asAction } from "@/components/request/refusals";
import { reportIncident } from "@/lib/governance/incidents/report";
import { takeIncidentStep } from "@/lib/operations/decisions/incident-steps";

export const reportIncidentAction = asAction(reportIncident);
export const incidentStepAction = asAction(takeIncidentStep);
