import { Histogram } from "prom-client";

// What one process has done. What all share is read from the database: see lib/server/monitor.ts.

export const requestSeconds = new Histogram({
  name: "plumbline_request_seconds",
  help: "The time to answer a request.",
  labelNames: ["kind", "status"],
  buckets: [0.025, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 15],
});

export const jobSeconds = new Histogram({
  name: "plumbline_job_seconds",
  help: "The time that a job took.",
  labelNames: ["job", "outcome"],
  buckets: [0.1, 0.5, 1, 5, 15, 60, 300],
});
