import { isMap, visit } from "yaml";
import { Refusal } from "../../core/errors";
import { decodeText } from "../../market/read/text-file";
import { MAX_METHODOLOGY_BYTES, parseMethodology } from "../../methodology/parse";
import type { Methodology } from "../../methodology/schema";
import { openDocument, writeDocument } from "../../methodology/yaml-document";
import { authorise } from "../../access/roles";
import type { Context } from "../../platform/context";
import { presentDocument } from "./read-draft";

/** What names the original, or refers to its guide. */
const ITS_OWN = new Set(["aliases", "identifiers", "guide", "family", "cites", "rulings"]);

/** An index's present rules, as the start of a new one. */
export function copyOf(index: Methodology): string {
  const document = openDocument(presentDocument(index));
  visit(document, {
    Map(_, node) {
      const isHeader = node === document.contents;
      for (const key of ITS_OWN) if (isHeader || key === "cites" || key === "rulings") node.delete(key);
    },
  });
  const version = document.getIn(["versions", 0]);
  if (isMap(version)) version.delete("summary");
  document.setIn(["versions", 0, "version"], "1.0");
  document.delete("cessation");
  document.set("ticker", `${index.ticker.slice(0, 19)}-COPY`);
  document.set("name", `Copy of ${index.name}`);
  return writeDocument(document);
}

/** The text of a methodology file, once it is known to hold an index with one version. */
export async function readStartingFile(context: Context, file: { name: string; bytes: Buffer }): Promise<string> {
  authorise(context, "make proposals");
  const name = file.name.slice(0, 100);
  if (file.bytes.length > MAX_METHODOLOGY_BYTES) {
    throw new Refusal("invalid-input", `${name} is larger than 1 MB, the limit for a methodology.`);
  }
  const { source, versions } = parseMethodology(
    decodeText(name, file.bytes, () => {}),
    name,
  );
  if (versions.length === 1) return source;
  throw new Refusal("invalid-input", `${name} has ${versions.length} versions, and an index is launched with one.`);
}
