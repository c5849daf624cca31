import { COMMON_DUTIES } from "../jobs/duties";
import { runWorker } from "../jobs/worker";
import { walkClock } from "./walk-clock";

await runWorker([{ job: "walk-clock", atStart: true, work: walkClock }, ...COMMON_DUTIES]);
