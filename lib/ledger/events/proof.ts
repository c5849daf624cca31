import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { event } from "./event";

const text = z.string();
const key = { key: text, fingerprint: text };

/** Which of an index's rows one calculation wrote, and the root of their statements. */
const runSeal = z.object({ batch: z.int(), first: text, last: text, root: text, engine: text });
export type RunSeal = z.output<typeof runSeal>;
/** Entries from before the ledger was a tree have none of it. */
export const RUN_SEAL = runSeal.partial().shape;

export const PROOF_EVENTS = {
  "batch.sealed": event(
    { batch: z.int(), rows: z.int(), digest: text },
    ({ batch, rows }) => `sealed batch ${batch}, of ${plural(rows, "row")}`,
  ),
  "changes.published": event(runSeal.shape, ({ last }) => `carried the index on to ${last}, a day with no close`),
  "run.sealed": event(
    runSeal.shape,
    ({ first, last }) => `sealed what an earlier release published from ${first} to ${last}`,
  ),
  "review.sealed": event({ review: text, root: text, engine: text }, ({ review }) => `sealed the ${review} review`),
  "signing-key.added": event(key, ({ fingerprint }) => `took the signing key ${fingerprint.slice(0, 16)} into use`),
  "signing-key.retired": event(key, ({ fingerprint }) => `retired the signing key ${fingerprint.slice(0, 16)}`),
};
