import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { event, text } from "./event";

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
  // The first release did not record its own name.
  "installation.created": event(
    { kind: text, release: text.optional() },
    ({ kind }) => `created this ${kind} installation`,
  ),
  /** `states` is the hash of where the earlier release left each index, and `batch` the last that it recorded. */
  "installation.upgraded": event(
    { release: text, batch: z.int(), states: text },
    ({ release }) => `upgraded to ${release}`,
  ),
  "installation.replayed": event({ release: text, differing: z.array(text) }, ({ release, differing }) =>
    differing.length === 0
      ? `replayed all published history under ${release}, and found the same levels`
      : `replayed all published history under ${release}, and found other results for ${differing.join(", ")}`,
  ),
};
