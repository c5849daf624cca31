import type { Day } from "../../core/time/day";
import type { Edition } from "../../methodology/difference";
import type { Queries } from "../../platform/database/client";
import { firstDocumentWith } from "../../calculation/indices";
import { parseDraft } from "./documents";
import type { ChangeContent } from "./terms";

/** A change's two sides: the version that it was drafted on, under the header of that time, and its own. */
export async function editionsOf(
  db: Queries,
  { ticker, base, source, version }: ChangeContent,
  effective?: Day,
): Promise<{ before: Edition; after: Edition }> {
  const [index, draft] = [await firstDocumentWith(db, ticker, base), parseDraft(source)];
  const [own] = draft.versions;
  const next = { ...own, version, effective: effective ?? own.effective };
  return {
    before: { index, version: index.versions.find((one) => one.version === base)! },
    after: { index: { ...draft, versions: [next] }, version: next },
  };
}
