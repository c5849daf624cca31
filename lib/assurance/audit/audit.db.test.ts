import pg from "pg";
import { describe, expect, it } from "vitest";
import { entryHash } from "../../ledger/chain";
import { addLeaves } from "../../ledger/leaves";
import { parseCheckpoint } from "../../ledger/signing/note";
import { readCheckpoint } from "../../ledger/signing/published";
import { connect, type Queries } from "../../platform/database/client";
import { deskOf } from "../../testing/overrides";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { indicesNamed, smallMarket } from "../../testing/sandbox";
import { discrepanciesAfter, UNGUARD } from "../../testing/tamper";
import { catchUp } from "../../operations/installation";

/** A sandbox with back-filled history, an approved review, an override and governed closes. A superuser has got in. */
async function brokenInto() {
  const market = smallMarket({ facts: ["2021-02-03,F,colour,red"], through: "2021-04-03" });
  const box = await deskOf({ market });
  await box.pass("MVDA-2021-03", "MVDA5-2021-03");
  await box.apply({ subject: "price", asset: "B", value: "801", from: "2021-03-29" });
  await box.move("2021-04-02");
  await box.db.$executeRawUnsafe(UNGUARD);
  return box;
}

/** Hashes the chain and the tree anew, as a thorough forger would. */
async function rehash(db: Queries) {
  let previous = "0".repeat(64);
  for (const entry of await db.ledgerEntry.findMany({ orderBy: { sequence: "asc" } })) {
    const hash = entryHash({ ...entry, previous });
    if (hash !== entry.hash || previous !== entry.previous) {
      const { sequence } = entry;
      await db.ledgerLeaf.deleteMany({ where: { sequence } });
      await addLeaves(db, [await db.ledgerEntry.update({ where: { sequence }, data: { previous, hash } })]);
    }
    previous = hash;
  }
}

describe("an audit", () => {
  it("passes, and after a superuser's SQL fails and names the place", async () => {
    const box = await withKey(await brokenInto());
    const { db } = box;
    const kept = [{ name: "kept.txt", checkpoint: parseCheckpoint(await readCheckpoint(box.visitor, box.keyring))! }];
    expect(await discrepanciesIn(db, { kept })).toEqual([]);
    const last = await db.ledgerEntry.count();

    const cases: [string, RegExp][] = [
      [
        `UPDATE "LedgerEntry" SET subject = 'X' WHERE sequence = 5`,
        /^ledger entry 5: Its content does not give its hash/,
      ],
      [`DELETE FROM "LedgerEntry" WHERE sequence = 6`, /^ledger entry 6: Missing/],
      [`DELETE FROM "LedgerEntry" WHERE sequence = ${last}`, new RegExp(`^ledger entry ${last}: Missing from the end`)],
      [
        `UPDATE "LedgerEntry" SET sequence = -sequence WHERE sequence IN (7, 8); UPDATE "LedgerEntry" SET sequence = 15 + sequence WHERE sequence < 0`,
        /^ledger entry 7: .*moved.*\nledger entry 8: /,
      ],
      [
        `UPDATE "DailyRow" SET price = 1 WHERE asset = 'F' AND day = '2021-01-09'`,
        /^batch 1, prices of F on 2021-01-09: Altered[^\n]*$/,
      ],
      [
        `DELETE FROM "DailyRow" WHERE asset = 'BTC' AND day = '2021-03-28'`,
        /^batch 1, prices of BTC on 2021-03-28: 1 row removed[^]*MVDA5, close of 2021-03-28: The stored level/,
      ],
      [`INSERT INTO "DailyRow" VALUES ('F', '2021-01-09', 9, now(), 1, 1, 1)`, /^batch 9: The ledger has no digest/],
      [
        `UPDATE "MarketRecord" SET record = record || '{"value": "blue"}' WHERE kind = 'facts'`,
        /^batch 1, facts on 2021-02-03: Altered/,
      ],
      [
        `UPDATE "MarketRecord" SET record = replace(record::text, '801', '802')::jsonb WHERE kind = 'overrides'`,
        /^batch 2, overrides on 2021-03-29/,
      ],
      [
        `UPDATE "Close" SET level = 1.23 WHERE ticker = 'MVDA' AND day = '2021-02-14'`,
        /MVDA, close of 2021-02-14: The stored level is 1.23, and the replay gives 1000.00/,
      ],
      [
        `DELETE FROM "Close" WHERE ticker = 'MVDA5' AND day = '2021-04-01'`,
        /MVDA5, close of 2021-04-01: The replay gives it, and it is not stored/,
      ],
      [
        `UPDATE "Close" SET "publishedAt" = '2021-03-27T17:00Z' WHERE ticker = 'MVDA5' AND day = '2021-03-27'`,
        /^MVDA5, .*2021-03-27.*: What is stored is not what ledger entry/,
      ],
      [
        `UPDATE "Methodology" SET source = source || '#' WHERE ticker = 'MVDA5'`,
        /^methodology document of MVDA5: It is not what ledger entry 3/,
      ],
      [
        `UPDATE "Notice" SET body = body || '{"text": "x"}' WHERE "proposalId" = 'MVDA-2021-03'`,
        /^notice of MVDA-2021-03: /,
      ],
      [
        `UPDATE "Revision" SET content = content || '{"version": "9"}' WHERE "proposalId" = 'MVDA-2021-03'`,
        /^proposal MVDA-2021-03: Its content is not what was signed/,
      ],
      [
        `UPDATE "IndexCursor" SET state = jsonb_set(state, '{book,divisor}', '"7"') WHERE ticker = 'MVDA'`,
        /^MVDA, as it stands after 2021-04-01/,
      ],
    ];
    for (const [statement, finding] of cases)
      expect.soft(await discrepanciesAfter(db, statement), statement).toMatch(finding);

    const rewrite = (alsoCheckpoints: boolean) => async (inside: Queries) => {
      await inside.$executeRaw`UPDATE "LedgerEntry" SET subject = 'X' WHERE sequence = 5`;
      await rehash(inside);
      if (alsoCheckpoints) await inside.signedCheckpoint.deleteMany();
    };
    expect(await discrepanciesAfter(db, rewrite(false))).toMatch(
      /rewritten here: it does not give the root of the stored/,
    );
    // This is what only an outsider's checkpoint can show.
    expect(await discrepanciesAfter(db, rewrite(true))).toBe("");
    expect(await discrepanciesAfter(db, rewrite(true), { kept })).toMatch(/does not give the root of kept.txt/);

    await rewrite(false)(db);
    const restarted = connect(box.url);
    await expect(readCheckpoint({ ...box.visitor, db: restarted }, box.keyring)).rejects.toThrow(
      "nothing more is signed",
    );
    await restarted.$disconnect();
  });

  it("passes on a database from before the tree, which its next start seals", async () => {
    const box = await brokenInto();
    const { db } = box;
    const admin = new pg.Client(box.url);
    await admin.connect();
    await admin.query(`
      DELETE FROM "LedgerEntry" WHERE type IN ('batch.sealed', 'review.sealed');
      UPDATE "LedgerEntry" SET data = data - '{root,first,last,engine,batch}'::text[] WHERE data ? 'root';
      UPDATE "LedgerEntry" SET data = data - 'tickers' WHERE type = 'notice.published';
      UPDATE "LedgerEntry" e SET previous = e.sequence, sequence = -(SELECT count(*) FROM "LedgerEntry" WHERE sequence <= e.sequence);
      UPDATE "LedgerEntry" SET sequence = -sequence`);
    await rehash(db);
    await admin.query(`TRUNCATE "LedgerLeaf", "BatchDigest"`);
    await admin.end();
    expect(await discrepanciesIn(db)).toEqual([]);

    await catchUp(box.visitor, indicesNamed("MVDA", "MVDA5"));
    const keyed = await withKey(box);
    await box.move("2021-04-03");
    for (const date of ["2021-02-01", "2021-03-29", "2021-04-01", "2021-04-02"]) {
      expect(failuresOf(await keyed.closeFile("MVDA5", date)), date).toEqual({});
    }
    expect(failuresOf(await keyed.reviewFile("MVDA5", "2021-03"))).toEqual({});
    expect(await discrepanciesIn(db)).toEqual([]);
    expect(
      await discrepanciesAfter(db, `UPDATE "DailyRow" SET volume = 1 WHERE asset = 'F' AND day = '2021-01-09'`),
    ).toMatch(/^batch 1, prices of F/);
  });
});
