export const ROLE_NAMES = {
  operator: "Operator",
  supervisor: "Supervisor",
  compliance: "Compliance",
  oversight: "Oversight",
  board: "Board",
  "index-owner": "Index owner",
  auditor: "Auditor",
  client: "Client",
  administrator: "Administrator",
} as const;

export type Role = keyof typeof ROLE_NAMES;

export const ROLES = Object.keys(ROLE_NAMES) as Role[];

export interface Actor {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
}
