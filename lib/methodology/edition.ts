import { isScalar, Scalar, type Document, type YAMLMap, type YAMLSeq } from "yaml";
import { Refusal } from "../core/errors";
import type { Day } from "../core/time/day";
import type { Edition } from "./difference";
import { parseMethodology } from "./parse";
import type { Methodology } from "./schema";
import { openDocument, writeDocument } from "./yaml-document";

const versionsIn = (document: Document): YAMLSeq<YAMLMap> => document.get("versions") as YAMLSeq<YAMLMap>;

/** A document with the index's header and that one version. */
export function documentOf({ index, version }: Edition): string {
  const document = openDocument(index.source);
  const versions = versionsIn(document);
  const at = index.versions.findIndex((one) => one.version === version.version);
  const kept = versions.items[at];
  if (!kept) throw new Refusal("not-found", `${index.ticker} has no version ${version.version}.`);
  kept.spaceBefore = false;
  // The comment above the first version is held by the list.
  if (at > 0) versions.commentBefore = undefined;
  versions.items = [kept];
  return writeDocument(document);
}

/** The index's document under the draft's header, with the draft's one version added under this name and date. */
export function withVersion(
  index: Methodology,
  draftSource: string,
  { version, effective, summary }: { version: string; effective: Day; summary?: string },
): string {
  if (parseMethodology(draftSource, "The draft").versions.length > 1) {
    throw new Refusal("invalid-input", "The draft has several versions. Keep only the one that you propose.");
  }
  const document = openDocument(draftSource);
  const drafted = versionsIn(document);
  const added = drafted.items[0]!;
  const name = Object.assign(new Scalar(version), { type: Scalar.QUOTE_DOUBLE });
  const stamp = Object.entries({ version: name, effective, summary: summary?.trim() || undefined });
  added.items = [
    ...stamp.flatMap(([key, value]) => (value === undefined ? [] : [document.createPair(key, value)])),
    ...added.items.filter(({ key }) => !stamp.some(([stamped]) => isScalar(key) && key.value === stamped)),
  ];
  added.commentBefore ??= drafted.commentBefore;
  added.spaceBefore = true;

  const versions = versionsIn(openDocument(index.source));
  versions.items.push(added);
  document.set("versions", versions);
  return writeDocument(document);
}
