import { existsSync, readFileSync, statSync } from "node:fs";
import { Refusal } from "../../core/errors";
import { MAX_EVIDENCE_BYTES } from "../../assurance/verifier/format";
import { decodeText, readEvidence, tooLarge } from "../../assurance/verifier/read";
import { verifyEvidence } from "../../assurance/verifier/verify";
import { parsePin } from "../../ledger/signing/pin";
import { unreadable } from "../../platform/file-errors";
import { print, warn, type Format } from "../output";

export function readGiven(file: string): Uint8Array {
  try {
    if (statSync(file).size > MAX_EVIDENCE_BYTES) throw tooLarge(file);
    return readFileSync(file);
  } catch (error) {
    throw error instanceof Refusal ? error : unreadable(file, error);
  }
}

export function verify(file: string, { key = [], format }: { key?: string[]; format: Format }): void {
  const pins = key.map((given) => parsePin(existsSync(given) ? decodeText(readGiven(given)) : given));
  const { claim, holds, checks } = verifyEvidence(readEvidence(readGiven(file), file), pins);
  const whole = { name: "claim", holds, detail: claim, unproved: checks.some((check) => check.unproved) };
  const rows = [whole, ...checks].map((check) => ({
    check: check.name,
    result: !check.holds ? "fails" : check.unproved ? "unproved" : "holds",
    detail: check.detail,
  }));
  print(format, ["check", "result", "detail"], rows);
  if (holds && pins.length === 0) warn(`Nothing shows who signed ${file}. Give the provider's key with --key.`);
  if (holds) return;
  const failures = checks.filter((check) => !check.holds).map(({ name, detail }) => `\n  ${name}: ${detail}`);
  throw new Refusal("invalid-input", `${file} does not hold.${failures.join("")}`);
}
