import { z } from "zod";
import { event } from "./event";

const text = z.string();

export const RELEASE_EVENTS = {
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
