import { instantOf, type Instant } from "../../../core/time/instant";
import { fromJson, type Queries } from "../../../platform/database/client";
import { hashOf } from "../../../platform/hash";
import { enqueue } from "../../../platform/queue";
import type { ChangeContent, LaunchContent, LifecycleContent } from "../terms";
import type { BackTest } from "./back-test";

export type StoredBackTest = (BackTest | { readonly problem: string }) & {
  readonly id: number;
  readonly workedAt: Instant;
  readonly batch: number;
};

export const isTested = (content: LifecycleContent): content is ChangeContent | LaunchContent =>
  content.kind === "launch" || (content.kind === "change" && content.changesRules);

/** The rules alone, so that a new date or reason needs no new back-test. */
export const subjectOf = (content: ChangeContent | LaunchContent): string =>
  hashOf([content.source, content.kind === "change" && content.base]);

export async function latestBackTest(db: Queries, content: LifecycleContent): Promise<StoredBackTest | undefined> {
  if (!isTested(content)) return undefined;
  const row = await db.backTest.findFirst({ where: { subject: subjectOf(content) }, orderBy: { id: "desc" } });
  return row
    ? { ...fromJson<BackTest>(row.result), id: row.id, workedAt: instantOf(row.workedAt), batch: row.batch }
    : undefined;
}

/** A worker does it, so that no page waits. With no proposal, it only loads the history for the one to come. */
export async function requestBackTest(db: Queries, id?: string, again = false): Promise<void> {
  await enqueue(db, "back-test", { payload: { id, again }, key: `back-test ${id ?? ""}` });
}

/** No one signs rules whose effect has not been worked out. */
export async function backTestFaults(db: Queries, content: LifecycleContent): Promise<string[]> {
  if (!isTested(content)) return [];
  const [row] = await db.$queryRaw<{ problem: string | null }[]>`
    SELECT result ->> 'problem' AS problem FROM "BackTest" WHERE subject = ${subjectOf(content)} ORDER BY id DESC LIMIT 1`;
  if (!row) return ["Its back-test is still being worked out."];
  return row.problem ? [`Its rules cannot be back-tested. ${row.problem}`] : [];
}
