import { z } from "zod";
import { event } from "./event";

const name = z.string();
const terms = z.record(z.string(), z.union([z.string(), z.int()]));

export const FEEDS_EVENTS = {
  "feed.added": event({ name, terms }, ({ name }) => `added the feed ${name}`),
  "feed.changed": event({ name, terms }, ({ name }) => `changed the settings of the feed ${name}`),
  "feed.paused": event({ name }, ({ name }) => `paused the feed ${name}`),
  "feed.resumed": event({ name }, ({ name }) => `resumed the feed ${name}`),
  "feed.removed": event({ name }, ({ name }) => `removed the feed ${name}`),
};
