import { plural } from "../../engine/numbers/format";
import type { Report } from "../../ledger/check-ledger";
import type { Actor } from "../../platform/accounts/roles";
import { fromJson, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { decidingEntries } from "../evidence/approvals";
import type { Proposal } from "../proposals/proposal";
import { contentOf, explanationOf, findProposals, withStatus } from "../proposals/store";

const DECIDED = withStatus(["approved", "effective"]);

/** Kinds differ in what their hash covers beside the content. */
async function isAsSigned(db: Queries, proposal: Proposal): Promise<boolean> {
  const [content, explanation] = [await contentOf<object>(db, proposal), await explanationOf<object>(db, proposal)];
  const forms = [{ content, ...explanation }, content, { content, approvers: proposal.approvers }];
  return forms.some((form) => hashOf(form) === proposal.hash);
}

async function faultOf(db: Queries, proposal: Proposal): Promise<string | undefined> {
  const { id, hash, submission, approvals, approvers } = proposal;
  if (!(await db.revision.count({ where: { proposalId: id, hash } })) || !(await isAsSigned(db, proposal))) {
    return "Its content is not what was signed.";
  }
  const recorded = (await decidingEntries(db, id)).map(({ actor, at, data }) => {
    const by = fromJson<Actor | null>(actor);
    return [by?.id, by?.role, +at, fromJson<{ hash: string }>(data).hash];
  });
  const claimed = [submission, ...approvals].map((signed) => [signed?.by.id, signed?.by.role, signed?.at, hash]);
  if (hashOf(recorded) !== hashOf(claimed)) return "Its signatures are not those in the ledger.";
  return approvals.length < approvers.length ? "It counts as decided, and lacks an approval." : undefined;
}

/** Each decided proposal is what was signed, by those whom the ledger names. */
export async function checkDecisions(db: Queries, report: Report): Promise<string> {
  const proposals = await findProposals(db, DECIDED);
  for (const proposal of proposals) {
    const fault = await faultOf(db, proposal);
    if (fault) report(`proposal ${proposal.id}`, fault);
  }
  for (const { id, tickers } of await findProposals(db, { status: "skipped" })) {
    const entry = await db.ledgerEntry.findFirst({ where: { subject: id, type: "proposal.skipped" } });
    const skip = entry && proposals.find((one) => one.id === fromJson<{ by: string }>(entry.data).by);
    if (!skip?.tickers.includes(tickers[0]!)) report(`review ${id}`, "It counts as skipped, and no override skips it.");
  }
  const files = await db.$queryRaw<
    { hash: string }[]
  >`SELECT hash FROM "Attachment" WHERE hash <> encode(sha256(bytes), 'hex')`;
  for (const { hash } of files) report(`attachment ${hash}`, "It no longer has that hash.");
  return plural(proposals.length, "decided proposal");
}
