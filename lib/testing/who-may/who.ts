import { ROLES, type Role } from "../../platform/actor";

export const PROPOSERS: Role[] = ["operator", "supervisor"];
export const HANDLERS: Role[] = [...PROPOSERS, "compliance"];
export const REGISTER_OWNERS: Role[] = ["compliance", "oversight"];
export const DECIDERS: Role[] = [...HANDLERS, "oversight", "board", "index-owner"];
export const READERS: Role[] = [...DECIDERS, "auditor"];
export const ANYONE = [...ROLES, "visitor"] as const;

/** Stands for the sandbox's open review, where a use case wants a proposal. */
export const PROPOSAL = Symbol("proposal");
export const file = { name: "", bytes: Buffer.from("") };

/** A use case, who may call it, and arguments that change nothing. Who may approve is in reviews.db.test.ts. */
export type Row = [name: string, who: readonly string[], ...given: unknown[]];
