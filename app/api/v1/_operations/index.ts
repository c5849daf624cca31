import type { Operation } from "../_api";
import { ACCOUNTS } from "./accounts";
import { ANALYSIS } from "./analysis";
import { INDEX_FILES } from "./index-files";
import { KEYS } from "./keys";
import { LEVELS } from "./levels";
import { ORGANISATIONS } from "./organisations";
import { REVIEW_RESULTS } from "./review-results";
import { SEARCH } from "./search";
import { serviceOperations } from "./service";

/** Every route under /api/v1, in the order of the reference page. */
export const OPERATIONS: readonly Operation[] = [
  ...LEVELS,
  ...REVIEW_RESULTS,
  ...SEARCH,
  ...ANALYSIS,
  ...INDEX_FILES,
  ...ACCOUNTS,
  ...ORGANISATIONS,
  ...KEYS,
  // The description covers itself.
  ...serviceOperations(() => OPERATIONS),
];
