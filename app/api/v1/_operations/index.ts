import type { Operation } from "../_api";
import { ACCOUNTS } from "./accounts";
import { ANALYSIS } from "./analysis";
import { CHARACTERISTICS } from "./characteristics";
import { CHANGES } from "./changes";
import { CORRECTIONS } from "./corrections";
import { DELIVERY } from "./delivery";
import { EVENTS } from "./corporate-actions";
import { FEEDS } from "./feeds";
import { FINDINGS } from "./exceptions";
import { IMPORTS } from "./imports";
import { GUIDES } from "./guides";
import { INCIDENTS } from "./incidents";
import { INDEX_DETAILS } from "./index-details";
import { INDEX_FILES } from "./index-files";
import { KEYS } from "./keys";
import { LEDGER } from "./ledger";
import { LEVELS } from "./levels";
import { MARKET_ASSETS } from "./market-assets";
import { LISTS } from "./lists";
import { NOTICES } from "./notices";
import { ORGANISATIONS } from "./organisations";
import { OVERRIDES } from "./overrides";
import { OVERSIGHT } from "./oversight";
import { PROOF } from "./proof";
import { PROPOSALS } from "./proposals";
import { REAL_TIME } from "./real-time";
import { REVIEW_RESULTS } from "./review-results";
import { REVIEWS } from "./reviews";
import { SEARCH } from "./search";
import { serviceOperations } from "./service";
import { SOURCES } from "./sources";

/** Every route under /api/v1, in the order of the reference page. */
export const OPERATIONS: readonly Operation[] = [
  ...LEVELS,
  ...REAL_TIME,
  ...REVIEW_RESULTS,
  ...SEARCH,
  ...ANALYSIS,
  ...CHARACTERISTICS,
  ...INDEX_FILES,
  ...INDEX_DETAILS,
  ...GUIDES,
  ...PROOF,
  ...NOTICES,
  ...DELIVERY,
  ...PROPOSALS,
  ...REVIEWS,
  ...LISTS,
  ...EVENTS,
  ...IMPORTS,
  ...FEEDS,
  ...FINDINGS,
  ...SOURCES,
  ...MARKET_ASSETS,
  ...OVERRIDES,
  ...CORRECTIONS,
  ...INCIDENTS,
  ...OVERSIGHT,
  ...LEDGER,
  ...CHANGES,
  ...ACCOUNTS,
  ...ORGANISATIONS,
  ...KEYS,
  // The description covers itself.
  ...serviceOperations(() => OPERATIONS),
];
