import { authorise, may } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { findProposals } from "../proposals/store";
import { checklistOf, type Checklist } from "./checklist";
import { findIncidents, loadIncident, type Incident } from "./store";
import { isOpenTo, STEP_PERMISSIONS, type StepName } from "./terms";

export interface IncidentListing extends Incident {
  readonly due: readonly string[];
}

/** Latest first. */
export async function listIncidents(context: Context): Promise<IncidentListing[]> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const listings: IncidentListing[] = [];
  for (const incident of await findIncidents(scope.db)) {
    listings.push({
      ...incident,
      due: incident.closedAt === undefined ? (await checklistOf(scope, incident)).due : [],
    });
  }
  return listings;
}

export interface IncidentView extends Checklist {
  readonly incident: Incident;
  /** The steps that the actor's role allows, as the incident stands. */
  readonly allowed: readonly StepName[];
  /** Those that it could be linked to, latest first. */
  readonly corrections: readonly { readonly id: string; readonly title: string }[];
}

export async function readIncident(context: Context, id: string): Promise<IncidentView> {
  const actor = authorise(context, "read unpublished work");
  const scope = await reading(context);
  const incident = await loadIncident(scope.db, id);
  const corrections = await findProposals(scope.db, { id: { startsWith: "COR-" } });
  return {
    incident,
    ...(await checklistOf(scope, incident)),
    allowed: (Object.keys(STEP_PERMISSIONS) as StepName[]).filter(
      (name) => may(actor, STEP_PERMISSIONS[name]) && isOpenTo(incident, name),
    ),
    corrections: corrections.map(({ id, title }) => ({ id, title })).sort((a, b) => b.id.localeCompare(a.id)),
  };
}
