import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { rotateKey } from "../../ledger/signing/rotate";
import { readBackup } from "../../operations/backup/read";
import { restoreBackup } from "../../operations/backup/restore";
import { catchUp } from "../../operations/installation";
import { contextFor } from "../../platform/context";
import { ROOT } from "../../platform/root";
import { levelsOf } from "../../publication/levels";
import { moveClock } from "../../sandbox/clock";
import { sampleActors } from "../../sandbox/sample-accounts";
import { walkClock } from "../../sandbox/walk-clock";
import { freshDatabase } from "../../testing/database";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { auditInstallation } from "../audit/audit";
import { replayEra } from "../audit/replay";
import { replayAfterUpgrade } from "./replay-history";

// Each release made one simulated sandbox: four indices through 6 April 2021, with every kind of corporate action,
// approved reviews, an override and a restatement.
const fixture = (name: string) => path.join(ROOT, "lib/testing/fixtures", name);

async function madeBy(release: string) {
  const { db, url } = await freshDatabase({ bare: true });
  const backup = { file: fixture(`corporate-actions-of-${release}.gz`), passphrases: ["a passphrase for tests"] };
  await restoreBackup(url, backup, await readBackup(backup));
  return { db, visitor: contextFor(db, "sandbox") };
}

it("repeats every close, change, state and review of release 0.2.0, byte for byte", async () => {
  const { db } = await madeBy("0.2.0");
  const { parts } = await auditInstallation(db);
  expect(parts.flatMap(({ findings, differences }) => [...findings, ...differences])).toEqual([]);
  expect(parts.slice(-2).map(({ covered }) => covered)).toEqual([
    "8 approved reviews run again",
    "262 closes of 4 indices",
  ]);
  // An audit forgives an earlier release its stored states. This does not.
  expect([...(await replayEra(db, "present", undefined))]).toEqual([]);
});

it.each(["0.1.0", "0.2.0"])("opens, audits, proves and carries on what release %s stored", async (release) => {
  const { db, visitor } = await madeBy(release);
  expect(await discrepanciesIn(db)).toEqual([]);
  await catchUp(visitor, []);
  await replayAfterUpgrade(visitor);
  const actor = (await sampleActors(db)).find(({ role }) => role === "operator");
  await moveClock({ ...visitor, actor }, { to: "2021-04-09", autoApprove: true });
  await walkClock(visitor);
  expect((await levelsOf(db, "EXACT")).at(-1)!.date).toBe("2021-04-08");

  const { keyring, closeFile, reviewFile } = await withKey({ visitor });
  await rotateKey(visitor, keyring, { lost: true });
  const files = { close: await closeFile("DRIFT", "2021-03-19"), review: await reviewFile("EXACT", "2021-03") };
  for (const [kind, file] of Object.entries(files)) {
    const issued = JSON.parse(readFileSync(fixture(`evidence-of-${release}-${kind}.json`), "utf8")) as typeof file;
    expect(failuresOf(file)).toEqual({});
    expect(file.review.components).toEqual(issued.review.components);
  }
  expect(await discrepanciesIn(db)).toEqual([]);
});
