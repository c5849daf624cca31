import { z } from "zod";
import { event } from "./event";

// The rest of a URL may be a secret of its owner's.
const at = { host: z.string() };

export const DELIVERY_EVENTS = {
  "webhook.added": event(at, ({ host }) => `added a webhook at ${host}`),
  "webhook.removed": event(at, ({ host }) => `removed the webhook at ${host}`),
  "webhook.gone": event(at, ({ host }) => `stopped the webhook at ${host}, whose receiver wants no more`),
};
