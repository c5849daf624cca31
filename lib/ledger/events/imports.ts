import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { event } from "./event";

export const IMPORTS_EVENTS = {
  "files.imported": event(
    { source: z.string(), files: z.array(z.object({ name: z.string(), sha256: z.string() })) },
    ({ source, files }) =>
      `imported ${files.length === 1 ? files[0]!.name : plural(files.length, "file")} from ${source}`,
  ),
};
