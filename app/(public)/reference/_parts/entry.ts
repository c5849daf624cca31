import type { Described } from "@/app/api/v1/_api/openapi";

export interface Entry extends Described {
  readonly method: string;
  /** Absent for a request that Plumbline sends. */
  readonly path?: string;
  readonly isOpen: boolean;
}

export interface Topic {
  readonly name: string;
  readonly description?: string;
  readonly href: string;
  readonly isForClients: boolean;
  readonly entries: readonly Entry[];
}
