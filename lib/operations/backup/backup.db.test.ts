import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, it } from "vitest";
import { catchUp } from "../installation";
import { readKeptCheckpoint } from "../../assurance/kept-checkpoints";
import { levelsOf } from "../../publication/levels";
import { moveClock } from "../../sandbox/clock";
import { sampleActors } from "../../sandbox/sample-accounts";
import { walkClock } from "../../sandbox/walk-clock";
import { freshDatabase } from "../../testing/database";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { sandboxOf } from "../../testing/sandbox";
import { wireTo } from "../../testing/simulation/wire";
import { contextFor } from "../../platform/context";
import type { Database } from "../../platform/database/client";
import { sha256 } from "../../platform/hash";
import { outageOf } from "../../platform/outage";
import { ROOT } from "../../platform/root";
import { backUp as backUpWith } from "./back-up";
import { readBackup } from "./read";
import { restoreBackup } from "./restore";

const folder = mkdtempSync(path.join(tmpdir(), "plumbline-"));
afterAll(() => rmSync(folder, { recursive: true }));
const fixture = (name: string) => path.join(ROOT, "lib/testing/fixtures", name);
const PASSPHRASE = "a passphrase for tests";
const backUp = (url: string, file: string) => backUpWith(url, file, { passphraseOf: () => PASSPHRASE });
async function restore(url: string, file: string, passphrases = [PASSPHRASE]) {
  return restoreBackup(url, { file, passphrases }, await readBackup({ file, passphrases }));
}

/** Every table's rows, and every guard, index and counter. */
const contentsOf = (db: Database) => db.$queryRaw<{ line: string }[]>`
  SELECT tablename || ' ' || md5(query_to_xml(format('SELECT t::text FROM %I t ORDER BY 1', tablename), true, true, '')::text) AS line
  FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'
  UNION ALL SELECT tgrelid::regclass || ' ' || tgname || ' ' || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
  UNION ALL SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT sequencename || ' ' || coalesce(last_value, 0) FROM pg_sequences WHERE schemaname = 'public' ORDER BY 1`;

it("copies an installation as it stood at one moment, whatever is written meanwhile", async () => {
  const box = await sandboxOf();
  await box.pass("MVDA-2021-03", "MVDA5-2021-03");
  await box.move("2021-04-02");
  await box.db.attachment.create({ data: { hash: sha256("\\.\n\0"), bytes: Buffer.from("\\.\n\0") } });
  const [file, before] = [path.join(folder, "running.gz"), await contentsOf(box.db)];

  // The backup has begun, and waits at this lock while the writer commits.
  const { written } = await box.db.$transaction(
    async (writer) => {
      await writer.$executeRaw`LOCK TABLE "Close"`;
      const written = backUp(box.url, file);
      const waiting = () =>
        box.db.$queryRaw`SELECT 1 FROM pg_locks WHERE NOT granted AND relation = '"Close"'::regclass`;
      await expect.poll(waiting, { timeout: 60_000 }).not.toEqual([]);
      await moveClock({ ...box.as("operator"), db: writer as Database }, { to: "next-day", autoApprove: false });
      return { written };
    },
    { timeout: 120_000 },
  );
  expect((await written).ledgerEntries).toBe((await box.db.ledgerEntry.count()) - 1);
  expect(statSync(file).mode & 0o077).toBe(0);

  // As a start that found no installation leaves it.
  const copy = await freshDatabase();
  const whole = readFileSync(file);
  expect(whole.toString("latin1")).toMatch(/^age-encryption.org\/v1\n-> scrypt /);
  await expect(restore(copy.url, file, [])).rejects.toThrow("is encrypted, and nothing here opens it");
  await expect(restore(copy.url, file, ["another"])).rejects.toThrow("does not open it");
  for (const bytes of [whole.with(5000, whole[5000]! ^ 1), whole.subarray(0, -20)]) {
    writeFileSync(file, bytes);
    await expect(restore(copy.url, file)).rejects.toThrow("is damaged");
  }
  writeFileSync(file, whole);
  expect(await restore(copy.url, file)).toEqual([]);
  expect(await contentsOf(copy.db)).toEqual(before);
  expect(await discrepanciesIn(copy.db)).toEqual([]);

  await expect(restore(copy.url, file)).rejects.toThrow("not empty: it holds an installation. Nothing was changed");
  expect(await contentsOf(copy.db)).toEqual(before);
  await expect(backUp(box.url, file)).rejects.toThrow("running.gz exists");
  await expect(backUp(box.url, path.join(folder, "no/such.gz"))).rejects.toThrow("its folder does not exist");

  const wire = await wireTo(box.url);
  let tables = 0;
  wire.watch(() => (++tables === 5 ? "cut after" : undefined));
  await expect(backUp(wire.url, path.join(folder, "cut.gz"))).rejects.toSatisfy(outageOf);
  wire.close();
  expect(readdirSync(folder)).toEqual(["running.gz"]);
});

it("refuses a file that is damaged or newer, and leaves nothing behind when it is cut off", async () => {
  const { db, url } = await freshDatabase({ bare: true });
  const whole = readFileSync(fixture("backup-1.gz"));
  const plain = gunzipSync(whole).toString("latin1");
  const edited = (from: string | RegExp, to: string) => Buffer.from(plain.replace(from, to), "latin1");
  const resealed = (from: string | RegExp, to: string) => {
    const body = edited(from, to).subarray(0, -65);
    return Buffer.concat([body, Buffer.from(`${sha256(body)}\n`)]);
  };
  const cases: [Uint8Array, string | RegExp][] = [
    [Buffer.alloc(0), "is not a backup"],
    [gzipSync("date,level\n"), "is not a backup"],
    [whole.subarray(0, whole.length / 2), "is damaged: it is cut short"],
    [whole.subarray(0, -4), "is damaged: it is cut short"],
    [whole.with(5000, whole[5000]! ^ 1), "is damaged"],
    [Buffer.concat([whole, whole]), "something follows its end"],
    [gzipSync(edited("940.5", "940.6")), "does not give its checksum"],
    [edited(/\n/g, "\r\n"), "is damaged"],
    [edited("backup 1", "backup 2"), "from a newer release: it is in format 2"],
    [resealed("0004_registers", "9999_later"), "The backup is from a newer release: it has a migration, 9999_later"],
    [resealed(/(?<="checksum":")\w{8}/, "00000000"), "The migration 0001_spine has been altered"],
    [resealed("940.5", "940,5"), /refused .* nothing was restored: invalid input syntax/],
  ];
  const file = path.join(folder, "given");
  for (const [bytes, reason] of cases) {
    writeFileSync(file, bytes);
    await expect(restore(url, file)).rejects.toThrow(reason);
  }
  await expect(restore(url, folder)).rejects.toThrow("it is a folder");

  const wire = await wireTo(url);
  for (const fault of ["disk full", "cut after"] as const) {
    let writes = 0;
    wire.watch(() => (++writes === 30 ? fault : undefined));
    await expect(restore(wire.url, fixture("backup-1.gz"))).rejects.toSatisfy(outageOf);
  }
  wire.close();
  expect(await contentsOf(db)).toEqual([]);
  await expect(backUp(url, path.join(folder, "empty.gz"))).rejects.toThrow("holds no installation");

  await db.$executeRaw`CREATE TABLE payroll (name text)`;
  await expect(restore(url, fixture("backup-1.gz"))).rejects.toThrow("not empty: it holds the table payroll");
});

it.each(readdirSync(fixture("")).filter((name) => name.startsWith("backup-")))(
  "restores %s, which upgrades whole, passes its audit and goes on",
  async (name) => {
    const { db, url } = await freshDatabase({ bare: true });
    const { ledgerEntries, migrations } = await readBackup({ file: fixture(name) });
    const upgrades = await restore(url, fixture(name));
    const all = readdirSync(path.join(ROOT, "prisma/migrations")).filter((one) => /^\d/.test(one));
    expect([...migrations.map((one) => one.name), ...upgrades].sort()).toEqual(all.sort());
    expect([await db.ledgerEntry.count(), await db.close.count()]).toEqual([ledgerEntries, 174]);
    expect((await levelsOf(db, "MVDA5")).at(-1)).toEqual({ date: "2021-04-26", level: "1096.76" });
    const evidence = readFileSync(fixture("evidence-1-close.json"));
    const kept = name === "backup-1.gz" ? [{ name, checkpoint: readKeptCheckpoint(evidence, name) }] : [];
    expect(await discrepanciesIn(db, { kept })).toEqual([]);

    const visitor = contextFor(db, "sandbox");
    await catchUp(visitor, []);
    const actor = (await sampleActors(db)).find(({ role }) => role === "operator");
    await moveClock({ ...visitor, actor }, { to: "2021-05-03", autoApprove: true });
    await walkClock(visitor);
    const { closeFile } = await withKey({ visitor });
    const [restated, latest] = [await closeFile("MVDA5", "2021-04-01"), await closeFile("MVDA5")];
    expect([restated.correction, latest.date, latest.review.proposal]).toEqual([
      "COR-0001",
      "2021-05-02",
      "MVDA5-2021-04",
    ]);
    expect([failuresOf(restated), failuresOf(latest), await discrepanciesIn(db, { kept })]).toEqual([{}, {}, []]);
  },
);
