import { checkLedger, type KeptCheckpoint, type Report } from "../../ledger/check-ledger";
import type { Database, Queries } from "../../platform/database/client";
import { outageOf } from "../../platform/outage";
import { checkBatches } from "./batches";
import { checkByReplay } from "./by-replay";
import { checkDecisions } from "./decisions";
import { checkPublications } from "./publications";
import { checkMethodologies, checkNotices, checkRegisters } from "./records";
import { checkReviews } from "./reviews";

const LONGEST_AUDIT_MS = 24 * 3_600_000;

export interface Discrepancy {
  readonly check: string;
  readonly place: string;
  readonly problem: string;
}

export interface AuditedPart {
  readonly check: string;
  /** How much there was to check. */
  readonly covered: string;
  readonly findings: readonly Discrepancy[];
  /** What an earlier release published, intact, and this one calculates differently. It fails nothing. */
  readonly differences: readonly Discrepancy[];
}

export interface Audit {
  readonly parts: readonly AuditedPart[];
  /** Empty if everything holds. */
  readonly findings: readonly Discrepancy[];
}

interface AuditOptions {
  readonly kept?: readonly KeptCheckpoint[];
  readonly onPart?: (part: AuditedPart) => void;
}

type Check = (db: Queries, report: Report, explain?: Report) => Promise<string>;

async function runCheck(db: Queries, check: string, run: Check, isIntact: boolean): Promise<AuditedPart> {
  const [findings, differences]: [Discrepancy[], Discrepancy[]] = [[], []];
  const report: Report = (place, problem) => void findings.push({ check, place, problem });
  // Once records are found altered, a difference can no longer be put down to a release.
  const explain: Report | undefined = isIntact
    ? (place, problem) => void differences.push({ check, place, problem })
    : undefined;
  await db.$executeRaw`SAVEPOINT part`;
  try {
    return { check, covered: await run(db, report, explain), findings, differences };
  } catch (error) {
    if (outageOf(error)) throw error;
    // Rows that were tampered with can be of any shape, and the other checks must still say where.
    await db.$executeRaw`ROLLBACK TO SAVEPOINT part`;
    report(`the ${check}`, `The check could not be finished: ${(error as Error).message.trim().split("\n").at(-1)}`);
    return { check, covered: "", findings, differences };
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
        parts.push(
          await runCheck(
            db,
            check,
            run,
            parts.every(({ findings }) => findings.length === 0),
          ),
        );
        onPart?.(parts.at(-1)!);
      }
      return { parts, findings: parts.flatMap(({ findings }) => findings) };
    },
    { isolationLevel: "RepeatableRead", timeout: LONGEST_AUDIT_MS, maxWait: 60_000 },
  );
}
