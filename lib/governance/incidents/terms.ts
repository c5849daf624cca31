import type { Permission } from "../../access/roles";

export const INCIDENT_KINDS = { error: "Error", disruption: "Disruption" } as const;
export type IncidentKind = keyof typeof INCIDENT_KINDS;

/** Who or what first told the administrator. */
export const INCIDENT_SOURCES = {
  agent: "Calculation agent",
  owner: "Index owner",
  client: "Client",
  systems: "Internal systems",
  monitoring: "Monitoring",
} as const;
export type IncidentSource = keyof typeof INCIDENT_SOURCES;

/** What can be done about an open incident, and who may. */
export const STEP_PERMISSIONS = {
  comment: "report an incident",
  reassess: "handle incidents",
  "inform-agent": "handle incidents",
  "no-agent": "handle incidents",
  investigate: "handle incidents",
  "tell-clients": "handle incidents",
  suspend: "suspend or resume publication",
  resume: "suspend or resume publication",
  recalculate: "handle incidents",
  "link-correction": "handle incidents",
  "review-legally": "record legal findings",
  "tell-regulator": "record legal findings",
  close: "handle incidents",
  dismiss: "handle incidents",
} as const satisfies Record<string, Permission>;
export type StepName = keyof typeof STEP_PERMISSIONS;

/** These often come after the fault itself has been put right. */
const AFTER_CLOSING: readonly StepName[] = ["comment", "tell-regulator"];

export const isOpenTo = ({ closedAt }: { closedAt?: number }, name: StepName): boolean =>
  closedAt === undefined || AFTER_CLOSING.includes(name);
