import { auditInstallation } from "../assurance/audit/audit";
import { closeEvidenceFor, reviewEvidenceFor } from "../assurance/evidence/read-evidence";
import type { Day } from "../core/time/day";
import { readEvidence } from "../assurance/verifier/read";
import { verifyEvidence } from "../assurance/verifier/verify";
import type { Keyring } from "../ledger/signing/keyring";
import { parsePin } from "../ledger/signing/pin";
import { ensureKey } from "../ledger/signing/rotate";
import { writing, type Context } from "../platform/context";
import type { Database } from "../platform/database/client";

export function keyringInMemory(): Keyring {
  let held: Uint8Array[] = [];
  return { place: "The test", read: () => held, write: (keys) => void (held = [...keys]) };
}

/** Verifies a file as a client would: from its bytes. */
export const verdictOn = (file: unknown, ...pins: string[]) =>
  verifyEvidence(readEvidence(Buffer.from(JSON.stringify(file)), "The file"), pins.map(parsePin));

/** What does not hold in a file, by check. */
export const failuresOf = (file: unknown, ...pins: string[]) =>
  Object.fromEntries(
    verdictOn(file, ...pins).checks.flatMap(({ name, holds, detail }) => (holds ? [] : [[name, detail]])),
  );

/** What an audit finds, a line each. */
export const discrepanciesIn = async (db: Database, options?: Parameters<typeof auditInstallation>[1]) =>
  (await auditInstallation(db, options)).findings.map(({ place, problem }) => `${place}: ${problem}`);

/** Gives a sandbox a signing key. `apiOf` then serves its evidence too. */
export async function withKey<Box extends { visitor: Context }>(box: Box) {
  const keyring = keyringInMemory();
  await writing(box.visitor, (scope) => ensureKey(scope, keyring));
  return {
    ...box,
    keyring,
    closeFile: (ticker: string, date?: string, version?: number) =>
      closeEvidenceFor(box.visitor, { keyring, ticker, date: date as Day, version }),
    reviewFile: (ticker: string, review: string) => reviewEvidenceFor(box.visitor, { keyring, ticker, review }),
  };
}
