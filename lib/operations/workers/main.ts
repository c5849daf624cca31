import { COMMON_DUTIES, LIVE_DUTIES } from "./duties";
import { runWorker } from "./worker";

await runWorker([...LIVE_DUTIES, ...COMMON_DUTIES]);
