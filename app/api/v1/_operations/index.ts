import type { Operation } from "../_api";
import { ACCOUNTS } from "./accounts";
import { KEYS } from "./keys";
import { LEVELS } from "./levels";
import { ORGANISATIONS } from "./organisations";
import { serviceOperations } from "./service";

/** Every route under /api/v1, in the order of the reference page. */
export const OPERATIONS: readonly Operation[] = [
  ...LEVELS,
  ...ACCOUNTS,
  ...ORGANISATIONS,
  ...KEYS,
  // The description covers itself.
  ...serviceOperations(() => OPERATIONS),
];
