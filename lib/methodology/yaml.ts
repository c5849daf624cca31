import { parseDocument, visit, type Document, type LineCounter } from "yaml";

const MAX_ALIASES = 200;

export const documentOf = (source: string, lineCounter?: LineCounter): Document =>
  parseDocument(source, { lineCounter, prettyErrors: false, merge: true });

/** Numbers stay as they were typed: 0.1 must not pass through a float, nor version 1.10 become 1.1. */
export function settingsOf(document: Document): unknown {
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === "number") node.value = node.source;
    },
  });
  return document.toJS({ maxAliasCount: MAX_ALIASES });
}
