import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { event, text } from "./event";

const name = text;
const terms = z.record(text, z.union([text, z.int()]));

export const DATA_EVENTS = {
  "feed.added": event({ name, terms }, ({ name }) => `added the feed ${name}`),
  "feed.changed": event({ name, terms }, ({ name }) => `changed the settings of the feed ${name}`),
  "feed.paused": event({ name }, ({ name }) => `paused the feed ${name}`),
  "feed.resumed": event({ name }, ({ name }) => `resumed the feed ${name}`),
  "feed.removed": event({ name }, ({ name }) => `removed the feed ${name}`),
  "files.imported": event(
    { source: text, files: z.array(z.object({ name: text, sha256: text })) },
    ({ source, files }) =>
      `imported ${files.length === 1 ? files[0]!.name : plural(files.length, "file")} from ${source}`,
  ),
};
