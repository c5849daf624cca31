import type { Operation } from "../_api";
import { LEVELS } from "./levels";
import { serviceOperations } from "./service";

/** Every route under /api/v1, in the order of the reference page. */
export const OPERATIONS: readonly Operation[] = [
  ...LEVELS,
  // The description covers itself.
  ...serviceOperations(() => OPERATIONS),
];
