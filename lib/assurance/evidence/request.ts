import type { Queries } from "../../platform/database/client";
import type { Audience } from "../../publication/audience";
import type { Prover, Unsigned } from "./prover";

export interface Request {
  readonly db: Queries;
  readonly prover: Prover;
  readonly audience: Audience;
  readonly ticker: string;
  /** The same or, for a variant, that of its main index, which has its document and its reviews. */
  readonly main: string;
}

/** A file without what every file has. */
export interface Drafted<File> {
  readonly file: Omit<Unsigned<File>, "format" | "version" | "installation" | "simulated" | "approvals">;
  /** Those that decided it, besides its review's, its overrides' and its methodology's. */
  readonly proposals: readonly string[];
}
