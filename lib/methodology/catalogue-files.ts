// A command's bundle holds this module's result in its place, so that it parses no YAML as it starts.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { documentOf, settingsOf } from "./yaml";

const FOLDER = path.join(path.dirname(fileURLToPath(import.meta.url)), "catalogue");

/** `settings` is absent where a file is not valid YAML. */
export function catalogueFiles(): { name: string; source: string; settings?: unknown }[] {
  return readdirSync(FOLDER)
    .sort()
    .map((name) => {
      const source = readFileSync(path.join(FOLDER, name), "utf8");
      const document = documentOf(source);
      return { name, source, settings: document.errors.length > 0 ? undefined : settingsOf(document) };
    });
}
