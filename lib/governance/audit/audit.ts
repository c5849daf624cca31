import { checkLedger, type KeptCheckpoint, type Report } from "../../ledger/check-ledger";
import type { Database, Queries } from "../../platform/database/client";
import { outageOf } from "../../platform/outage";
import { checkBatches } from "./batches";
import { checkDecisions, checkReviews } from "./decisions";
import { checkPublications } from "./publications";
import { checkMethodologies, checkNotices, checkRegisters } from "./records";
import { checkByReplay } from "./replay";

const LONGEST_AUDIT_MS = 24 * 3_600_000;

export interface Finding {
  readonly check: string;
  readonly place: string;
  readonly problem: string;
}

export interface AuditedPart {
  readonly check: string;
  /** How much there was to check. */
  readonly covered: string;
  readonly findings: readonly Finding[];
}

export interface Audit {
  readonly parts: readonly AuditedPart[];
  /** Empty if everything holds. */
  readonly findings: readonly Finding[];
}

interface AuditOptions {
  readonly kept?: readonly KeptCheckpoint[];
  readonly onPart?: (part: AuditedPart) => void;
}

type Check = (db: Queries, report: Report) => Promise<string>;

async function runCheck(db: Queries, check: string, run: Check): Promise<AuditedPart> {
  const findings: Finding[] = [];
  const report: Report = (place, problem) => void findings.push({ check, place, problem });
  await db.$executeRaw`SAVEPOINT part`;
  try {
    return { check, covered: await run(db, report), findings };
  } catch (error) {
    if (outageOf(error)) throw error;
    // Rows that were tampered with can be of any shape, and the other checks must still say where.
    await db.$executeRaw`ROLLBACK TO SAVEPOINT part`;
    report(`the ${check}`, `The check could not be finished: ${(error as Error).message.trim().split("\n").at(-1)}`);
    return { check, covered: "", findings };
  }
}

/** Checks a whole installation as it stands at one moment. It writes nothing, and holds up no writer. */
export function auditInstallation(database: Database, { kept = [], onPart }: AuditOptions = {}): Promise<Audit> {
  const checks: Record<string, Check> = {
    ledger: (db, report) => checkLedger(db, kept, report),
    "market data": checkBatches,
    methodologies: checkMethodologies,
    notices: checkNotices,
    registers: checkRegisters,
    decisions: checkDecisions,
    publications: checkPublications,
    reviews: checkReviews,
    replay: checkByReplay,
  };
  return database.$transaction(
    async (db) => {
      await db.$executeRaw`SET TRANSACTION READ ONLY`;
      const parts: AuditedPart[] = [];
      for (const [check, run] of Object.entries(checks)) {
        parts.push(await runCheck(db, check, run));
        onPart?.(parts.at(-1)!);
      }
      return { parts, findings: parts.flatMap(({ findings }) => findings) };
    },
    { isolationLevel: "RepeatableRead", timeout: LONGEST_AUDIT_MS, maxWait: 60_000 },
  );
}
