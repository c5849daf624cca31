import { plural } from "../../core/numbers/format";
import { describeDifferences } from "../../methodology/difference";
import { fromJson, type Queries } from "../../platform/database/client";
import { parseDraft } from "../../governance/methodology/documents";
import { editionsOf } from "../../governance/methodology/editions";
import { isLifecycleKind, isMaterial, type LifecycleContent } from "../../governance/methodology/terms";
import type { Proposal } from "../../governance/proposals/proposal";
import { endOf, type Period } from "./pack";

async function whatItDoes(db: Queries, content: LifecycleContent): Promise<string[]> {
  if (content.kind === "launch") {
    const { name, summary } = parseDraft(content.source);
    return [`A new ${content.visibility} index: ${name}`, ...(summary ? [summary] : [])];
  }
  const { ticker, shorterBecause, noticeDays } = content;
  const shorter = shorterBecause ? [`Asks for only ${plural(noticeDays, "day")} of notice: ${shorterBecause}`] : [];
  if (content.kind === "cessation") {
    return [
      `${ticker} ceases, ${content.successor ? `and ${content.successor} succeeds it` : "with no successor"}`,
      ...shorter,
    ];
  }
  const { before, after } = await editionsOf(db, content);
  return [
    `${isMaterial(content) ? "A material" : "An editorial"} change to version ${content.base}:`,
    ...describeDifferences(before, after).map(({ text }) => `– ${text}`),
    ...shorter,
  ];
}

/** What a proposal said at the period's end, and why. The other kinds say what they do in their titles. */
export async function describeProposal(db: Queries, { id, kind }: Proposal, period: Period): Promise<string[]> {
  if (kind === "review") return [];
  const revision = await db.revision.findFirstOrThrow({
    where: { proposalId: id, knownAt: { lt: new Date(endOf(period)) } },
    orderBy: { id: "desc" },
    select: { content: true },
  });
  const { reason } = fromJson<{ reason?: string }>(revision.content);
  return [
    ...(isLifecycleKind(kind) ? await whatItDoes(db, fromJson(revision.content)) : []),
    ...(reason ? [`Reason: ${reason}`] : []),
  ];
}
