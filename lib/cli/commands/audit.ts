import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import { auditInstallation, type AuditedPart } from "../../assurance/audit/audit";
import { readKeptCheckpoint } from "../../assurance/kept-checkpoints";
import { readSettings } from "../../platform/settings";
import { print, type Format } from "../output";
import { printable } from "../../platform/terminal";
import { openInstallation, type Which } from "../start/open-installation";
import { toTheEnd } from "../../server/shutdown";
import { readGiven } from "./verify";

const MOST_ROWS = 100;

function rowsOf({ check, covered, findings, differences }: AuditedPart): Record<string, string>[] {
  if (findings.length === 0) {
    const differing = differences.map(({ place, problem }) => ({ check, result: "differs", place, detail: problem }));
    return [{ check, result: "holds", place: "", detail: covered }, ...differing];
  }
  const rows = findings.map(({ place, problem }) => ({ check, result: "fails", place, detail: problem }));
  const rest = { check, result: "fails", place: "", detail: `And ${plural(rows.length - MOST_ROWS, "more finding")}.` };
  return rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), rest] : rows;
}

export function audit(options: Which & { checkpoint?: string[]; format: Format }): Promise<void> {
  return toTheEnd(async () => {
    const kept = (options.checkpoint ?? []).map((name) => ({
      name,
      checkpoint: readKeptCheckpoint(readGiven(name), name),
    }));
    const { db, name } = await openInstallation(readSettings(), options);
    const note = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
    note(`Auditing ${name}…`);
    const onPart = process.stderr.isTTY ? ({ check }: AuditedPart): void => note(`  checked the ${check}`) : undefined;
    const { parts, findings } = await auditInstallation(db, { kept, onPart });
    print(options.format, ["check", "result", "place", "detail"], parts.flatMap(rowsOf));
    const [first] = findings;
    if (first) {
      throw new Refusal(
        "conflict",
        `The audit fails, with ${plural(findings.length, "finding")}. The first is at ${first.place}: ${first.problem}`,
      );
    }
    const differing = parts.flatMap(({ differences }) => differences).length;
    if (differing > 0)
      note(`This release differs from an earlier one in ${plural(differing, "place")}. That is no tampering.`);
    const caveat = " Only a checkpoint kept outside (--checkpoint) can show that the ledger was not rewritten whole.";
    note(`Everything holds.${kept.length > 0 ? "" : caveat}`);
  });
}
