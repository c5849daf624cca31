import { TICK_MS } from "../engine/models/holdings/real-time";
import { COMMON_DUTIES } from "../operations/workers/duties";
import { runWorker } from "../operations/workers/worker";
import { simulateTick } from "./simulate-tick";
import { walkClock } from "./walk-clock";

await runWorker([
  { job: "walk-clock", atStart: true, work: walkClock },
  { job: "tick", everySeconds: TICK_MS / 1000, atStart: true, work: simulateTick },
  ...COMMON_DUTIES,
]);
