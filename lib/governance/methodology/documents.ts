import { Scalar } from "yaml";
import { requireGovernable } from "../../calculation/governable";
import type { Day } from "../../core/time/day";
import { withVersion } from "../../methodology/edition";
import { parseMethodology } from "../../methodology/parse";
import type { Methodology, Version } from "../../methodology/schema";
import { openDocument, writeDocument } from "../../methodology/yaml-document";
import type { CessationContent, ChangeContent, LaunchContent } from "./terms";
import { withDependents } from "../../engine/series-graph";

// The documents that proposals lead to, once their day is known.

export const latestVersion = ({ versions }: Methodology): Version => versions.at(-1)!;

export function parseDraft(source: string): Methodology {
  const draft = parseMethodology(source, "The draft");
  requireGovernable(draft);
  return draft;
}

function withValues(source: string, values: readonly (readonly [path: (string | number)[], value: string])[]): string {
  const document = openDocument(source);
  for (const [path, value] of values) {
    document.setIn(path, Object.assign(new Scalar(value), { type: Scalar.QUOTE_DOUBLE }));
  }
  return writeDocument(document);
}

export function changed(index: Methodology, { source, version, reason }: ChangeContent, effective: Day): Methodology {
  return parseDraft(withVersion(index, source, { version, effective, summary: reason }));
}

export function ceased(index: Methodology, { reason, successor }: CessationContent, lastDay: Day): Methodology {
  const values = Object.entries({ lastDay, reason, successor }).filter(([, value]) => value);
  return parseDraft(
    withValues(
      index.source,
      values.map(([key, value]) => [["cessation", key], value!]),
    ),
  );
}

export function launched({ source }: LaunchContent, day: Day): Methodology {
  return parseDraft(
    withValues(source, [
      [["launch"], day],
      [["versions", 0, "effective"], day],
    ]),
  );
}

/** An index with its latest rules alone, as if they had always held. */
export const onLatestRules = (index: Methodology): Methodology => ({ ...index, versions: [latestVersion(index)] });

/** The running indices whose latest rules read this one, directly or through others. */
export function dependentsOf(indices: readonly Methodology[], ticker: string): Methodology[] {
  const reached = new Set(withDependents([ticker], indices.map(onLatestRules)).map((index) => index.ticker));
  return indices.filter((index) => index.ticker !== ticker && !index.cessation && reached.has(index.ticker));
}
