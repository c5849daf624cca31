import { Scalar } from "yaml";
import { requireGovernable } from "../../calculation/governable";
import type { Day } from "../../core/time/day";
import { withDependents } from "../../engine/series-graph";
import { withVersion } from "../../methodology/edition";
import { parseMethodology } from "../../methodology/parse";
import type { Methodology, Version } from "../../methodology/schema";
import { openDocument, writeDocument } from "../../methodology/yaml-document";
import type { CessationContent, ChangeContent, LaunchContent } from "./terms";

// The documents that proposals lead to, once their day is known.

export const latestVersion = ({ versions }: Methodology): Version => versions.at(-1)!;

export function parseDraft(source: string): Methodology {
  const draft = parseMethodology(source, "The draft");
  requireGovernable(draft);
  return draft;
}

type Setting = readonly [path: (string | number)[], value: string | undefined];

function withValues(source: string, values: readonly Setting[]): string {
  if (values.length === 0) return source;
  const document = openDocument(source);
  for (const [path, value] of values) {
    if (value) document.setIn(path, Object.assign(new Scalar(value), { type: Scalar.QUOTE_DOUBLE }));
  }
  return writeDocument(document);
}

const cessationAt = (path: Setting[0], cessation: Methodology["cessation"]): Setting[] =>
  Object.entries(cessation ?? {}).map(([key, value]) => [[...path, "cessation", key], value]);

export function changed(index: Methodology, { source, version, reason }: ChangeContent, effective: Day): Methodology {
  // A new variant is launched with the change. One that has ceased since the draft was written stays so.
  const ofVariants = (parseDraft(source).variants ?? []).flatMap(({ ticker }, at): Setting[] => {
    const present = index.variants?.find((one) => one.ticker === ticker);
    return present ? cessationAt(["variants", at], present.cessation) : [[["variants", at, "launch"], effective]];
  });
  return parseDraft(withVersion(index, withValues(source, ofVariants), { version, effective, summary: reason }));
}

/** Of a main index, it ends every series of the document. */
export function ceased(index: Methodology, { reason, successor }: CessationContent, lastDay: Day): Methodology {
  const path = index.variantOf ? ["variants", index.variants!.findIndex(({ ticker }) => ticker === index.ticker)] : [];
  return parseDraft(withValues(index.source, cessationAt(path, { lastDay, reason, successor })));
}

export function launched({ source }: LaunchContent, day: Day): Methodology {
  const ofVariants = parseDraft(source).variants?.map(({ launch }, at): Setting => [
    ["variants", at, "launch"],
    launch && day,
  ]);
  return parseDraft(
    withValues(source, [[["launch"], day], [["versions", 0, "effective"], day], ...(ofVariants ?? [])]),
  );
}

/** An index with its latest rules alone, as if they had always held. */
export const onLatestRules = (index: Methodology): Methodology => ({ ...index, versions: [latestVersion(index)] });

/** The running indices whose latest rules read this one, directly or through others. */
export function dependentsOf(indices: readonly Methodology[], ticker: string): Methodology[] {
  const reached = new Set(withDependents([ticker], indices.map(onLatestRules)).map((index) => index.ticker));
  return indices.filter((index) => index.ticker !== ticker && !index.cessation && reached.has(index.ticker));
}
