import { TICK_MS } from "../engine/levels/real-time";
import { COMMON_DUTIES } from "../jobs/duties";
import { runWorker } from "../jobs/worker";
import { simulateTick } from "./simulate-tick";
import { walkClock } from "./walk-clock";

await runWorker([
  { job: "walk-clock", atStart: true, work: walkClock },
  { job: "tick", everySeconds: TICK_MS / 1000, atStart: true, work: simulateTick },
  ...COMMON_DUTIES,
]);
