import { Refusal } from "../core/errors";
import { ROLE_NAMES, ROLES, type Actor, type Role } from "../platform/actor";

export const isStaff = (role: Role): boolean => role !== "client";

const DECIDERS = ["operator", "supervisor", "compliance", "oversight", "board", "index-owner"] as const;

/** Each permission reads as the end of "may …". Who may approve is each methodology's own policy. */
const HOLDERS = {
  "read unpublished work": [...DECIDERS, "auditor"],
  "make proposals": ["operator", "supervisor"],
  "discuss proposals": DECIDERS,
  "review discretion": ["oversight"],
  "extend a consultation": ["oversight"],
  "report an incident": DECIDERS,
  "handle incidents": ["operator", "supervisor", "compliance"],
  "suspend or resume publication": ["supervisor", "compliance"],
  "record legal findings": ["compliance"],
  "keep the registers": ["compliance", "oversight"],
  "declare their own conflicts": DECIDERS,
  "import market data": ["operator", "supervisor"],
  "resolve data exceptions": ["operator", "supervisor"],
  "run operations": ["operator", "supervisor"],
  "manage clients": ["administrator"],
  "read their own mail": ROLES,
  "read the outbox": [...DECIDERS, "auditor", "administrator"],
  "read the accounts": ["administrator", "auditor"],
  "manage accounts": ["administrator"],
  "confirm a colleague": [...DECIDERS, "administrator"],
  "move the sandbox's clock": [...DECIDERS, "client", "administrator"],
  "look after their own account": ROLES,
} as const satisfies Record<string, readonly Role[]>;
export type Permission = keyof typeof HOLDERS;

export function may(actor: Pick<Actor, "role"> | undefined, permission: Permission): boolean {
  return HOLDERS[permission].some((role) => role === actor?.role);
}

export function authorise({ actor }: { readonly actor?: Actor }, permission: Permission): Actor {
  if (!actor) throw new Refusal("unauthenticated", "Sign in first.");
  if (!may(actor, permission)) {
    throw new Refusal("forbidden", `Someone in the role ${ROLE_NAMES[actor.role]} may not ${permission}.`);
  }
  return actor;
}
