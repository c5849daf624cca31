import type { DecimalText } from "../../core/numbers/decimal";

/** What one step made of one asset. It is written by the code that took the decision. */
export interface StepResult {
  readonly verdict: "passed" | "failed" | "noted";
  readonly text: string;
  readonly value?: DecimalText;
  readonly threshold?: DecimalText;
  readonly rank?: number;
  /** The first and last rank at which a current constituent is preferred. */
  readonly buffer?: readonly [number, number];
  /** It failed, but only just. */
  readonly near?: boolean;
}

export interface Reason extends StepResult {
  readonly step: string;
  readonly cites: string;
}

export interface Warning {
  readonly code: string;
  readonly text: string;
  readonly asset?: string;
}

/** Where a step reports. */
export interface Journal {
  /** Absent when no explanation was asked for, so `note?.(…)` then costs nothing. */
  readonly note: ((asset: string, result: StepResult) => void) | undefined;
  readonly warn: (warning: Warning) => void;
}
