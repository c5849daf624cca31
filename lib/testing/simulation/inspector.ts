import { auditInstallation } from "../../assurance/audit/audit";
import type { KeptCheckpoint } from "../../ledger/check-ledger";
import type { Keyring } from "../../ledger/signing/keyring";
import { parseCheckpoint } from "../../ledger/signing/note";
import { readCheckpoint } from "../../ledger/signing/published";
import { contextFor } from "../../platform/context";
import { Prisma, type Database } from "../../platform/database/client";
import { entryOf, type Action } from "./actions";

const isDecided = (id: string) =>
  `EXISTS (SELECT FROM "Proposal" WHERE id = ${id} AND status IN ('approved', 'effective'))`;

/** What must never be, each as a query for the places where it is. They do not lean on the audit. */
const NEVER = {
  "a close was published twice": `SELECT ticker || ' ' || day FROM "Close" GROUP BY ticker, day, correction HAVING count(*) > 1`,
  "a close was skipped": `SELECT ticker FROM "Close" GROUP BY ticker HAVING count(DISTINCT day) <> max(day) - min(day) + 1`,
  "a notice was published twice": `SELECT id FROM (
    SELECT "proposalId" AS id, body = lag(body) OVER (PARTITION BY "proposalId" ORDER BY id) AS again FROM "Notice") n WHERE again`,
  "a proposal took effect twice": `SELECT subject FROM "LedgerEntry" WHERE type = 'proposal.effective' GROUP BY 1 HAVING count(*) > 1`,
  "a close was restated unapproved": `SELECT ticker || ' ' || day FROM "Close" WHERE correction IS NOT NULL AND NOT ${isDecided("correction")}`,
  "an override applies unapproved": `SELECT subject FROM "MarketRecord"
    WHERE kind = 'overrides' AND NOT ${isDecided("record -> 'override' ->> 'id'")}`,
  "a review took effect unapproved": `SELECT ticker || ' ' || day FROM "Checkpoint" c JOIN "IndexCursor" USING (ticker)
    WHERE outcome IS NOT NULL AND day > "adoptedThrough" AND NOT ${isDecided("ticker || '-' || (outcome -> 'dates' ->> 'id')")}`,
  "a close passed an undecided review": `SELECT id FROM "Proposal" p
    WHERE kind = 'review' AND status IN ('draft', 'submitted', 'returned', 'expired') AND EXISTS (
      SELECT FROM "Close" WHERE ticker = p.tickers[1] AND day >= ("expiresAt" AT TIME ZONE 'UTC')::date)`,
  "a notice went out unapproved": `SELECT subject FROM "LedgerEntry" n JOIN "Proposal" p ON p.id = n.subject
    WHERE type = 'notice.published' AND cardinality(approvers) > 0 AND NOT EXISTS (
      SELECT FROM "LedgerEntry" WHERE subject = n.subject AND type = 'proposal.approved' AND sequence < n.sequence)`,
  "a proposal has more approvals than it needs": `SELECT id FROM "Proposal" WHERE jsonb_array_length(approvals) > cardinality(approvers)`,
};

/** Watches from outside, on a connection that no fault touches. It throws at the first thing that is wrong. */
export class Inspector {
  audits = 0;
  private readonly receipts = new Map<number, string>();
  private kept: KeptCheckpoint[] = [];
  private audited = "";

  constructor(
    private readonly db: Database,
    private readonly keyring: Keyring,
  ) {}

  /** Changes with every row that is added, changed or removed: `xmin` is the transaction that wrote a row. */
  async fingerprint(): Promise<string> {
    const tables = Object.values(Prisma.ModelName).map(
      (name) =>
        `SELECT '${name} ' || count(*) || ' ' || coalesce(sum(hashtext(xmin::text)), 0) AS state FROM "${name}"`,
    );
    const rows = await this.db.$queryRawUnsafe<{ state: string }[]>(`${tables.join(" UNION ALL ")} ORDER BY 1`);
    return rows.map(({ state }) => state).join();
  }

  /** Notes that an action was acknowledged, after the ledger had `since` entries. */
  async acknowledge(action: Action, since: number): Promise<void> {
    const [type, { actor }] = [entryOf(action), action];
    if (!type) return;
    const entry = await this.db.ledgerEntry.findFirst({
      where: { type, sequence: { gt: since }, actor: actor && { path: ["id"], equals: actor.id } },
    });
    if (!entry) throw new Error(`"${action.name}" was acknowledged, and the ledger has no ${type} for it.`);
    this.receipts.set(entry.sequence, entry.hash);
  }

  private async faults(): Promise<string[]> {
    const { db, receipts, kept } = this;
    const places = Object.entries(NEVER).map(
      ([what, sql]) => `SELECT '${what}: ' || place FROM (${sql}) found (place)`,
    );
    const rows = await db.$queryRawUnsafe<{ fault: string }[]>(
      `SELECT * FROM (${places.join(" UNION ALL ")}) faults (fault)`,
    );
    const lost = receipts.size - (await db.ledgerEntry.count({ where: { hash: { in: [...receipts.values()] } } }));
    const { findings } = await auditInstallation(db, { kept });
    return [
      ...rows.map(({ fault }) => fault),
      ...(lost > 0 ? [`acknowledged actions were lost: ${lost}`] : []),
      ...findings.map(({ place, problem }) => `the audit fails at ${place}: ${problem}`),
    ];
  }

  /** Returns the fingerprint. Rows that have passed, and of which not one has changed since, would pass again. */
  async inspect(): Promise<string> {
    if ((await this.fingerprint()) === this.audited) return this.audited;
    const faults = await this.faults();
    if (faults.length > 0) throw new Error(faults.join("\n"));
    this.audits++;
    const checkpoint = parseCheckpoint(await readCheckpoint(contextFor(this.db, "sandbox"), this.keyring))!;
    this.kept = [{ name: "the checkpoint of the last audit", checkpoint }];
    return (this.audited = await this.fingerprint());
  }
}
