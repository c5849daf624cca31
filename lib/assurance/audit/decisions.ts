import { plural } from "../../core/numbers/format";
import type { Report } from "../../ledger/check-ledger";
import type { Actor } from "../../platform/actor";
import { fromJson, type Queries } from "../../platform/database/client";
import type { Revision } from "../../platform/database/generated/client";
import { hashOf } from "../../platform/hash";
import { decidingEntries } from "../evidence/approvals";
import type { Proposal } from "../../governance/proposals/proposal";
import { findProposals, withStatus } from "../../governance/proposals/store";

const DECIDED = withStatus(["approved", "effective"]);

/** The revision that was signed is whole, and so is a later one that the ledger says decides the same. */
async function isAsSigned(db: Queries, { id, hash, approvers }: Proposal): Promise<boolean> {
  const last = (where: { hash?: string }): Promise<Revision | null> =>
    db.revision.findFirst({ where: { proposalId: id, ...where }, orderBy: { id: "desc" } });
  const isWhole = (revision: Revision): boolean => {
    const [content, explanation] = [fromJson<object>(revision.content), fromJson<object>(revision.explanation)];
    // Kinds differ in what their hash covers beside the content. A review's leaves out its limits.
    return [{ content, ...explanation, limits: undefined }, content, { content, approvers }].some(
      (form) => hashOf(form) === revision.hash,
    );
  };
  const [signed, latest] = [await last({ hash }), await last({})];
  if (!signed || !latest || !isWhole(signed)) return false;
  if (latest.id === signed.id) return true;
  const upheld = { subject: id, type: "proposal.upheld", data: { equals: { hash, revision: latest.hash } } };
  return isWhole(latest) && (await db.ledgerEntry.count({ where: upheld })) > 0;
}

async function faultOf(db: Queries, proposal: Proposal): Promise<string | undefined> {
  const { id, hash, submission, approvals, approvers } = proposal;
  if (!(await isAsSigned(db, proposal))) return "Its content is not what was signed.";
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
