import path from "node:path";
import { expect, it } from "vitest";
import { stocksOf } from "../../engine/testing/equities";
import type { Instant } from "../../core/time/instant";
import { rotateKey } from "../../ledger/signing/rotate";
import { readBackup } from "../../operations/backup/read";
import { restoreBackup } from "../../operations/backup/restore";
import { writing, type Context } from "../../platform/context";
import { RELEASE } from "../../platform/release";
import { ROOT } from "../../platform/root";
import { openClose } from "../../publication/constituents";
import { loadIndex } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { listNotices } from "../../publication/notices";
import { freshDatabase } from "../../testing/database";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { sandboxOf } from "../../testing/sandbox";
import { discrepanciesAfter, UNGUARD } from "../../testing/tamper";
import { auditInstallation } from "../audit/audit";
import { readCorrection } from "../../governance/corrections/read-corrections";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import { importMarket } from "../../testing/import-market";
import { catchUp } from "../../operations/installation";
import { decide } from "../../operations/decisions/decide";
import { findProposals, loadProposal } from "../../governance/proposals/store";
import { isReplayDue } from "./handover";
import { replayAfterUpgrade } from "./replay-history";

/**
 * Release 0.1.0 published four indices through 3 March 2021, with February's reviews approved:
 *
 * - CARRIED reinvested a dividend of A beside its price from before it, and stood at 105.56 on 10 February.
 * - UNTAXED is a net index, and took an unknown tax rate for none.
 * - STALE kept a coin with no price for 38 days, in place of one that then gained a tenth.
 * - SAME is right.
 */
async function upgraded() {
  const { db, url } = await freshDatabase({ bare: true });
  const file = path.join(ROOT, "lib/testing/fixtures/results-of-0.1.0.gz");
  await restoreBackup(url, { file }, await readBackup({ file }));
  const visitor: Context = { db, clock: async () => Date.parse("2021-03-05T12:00Z") as Instant };
  const users = await db.user.findMany({ select: { id: true, name: true, email: true, role: true } });
  const as = (role: string) => ({ ...visitor, actor: users.find((user) => user.role === role) }) as Context;
  return {
    db,
    visitor,
    level: async (ticker: string, day: string) => (await levelsOf(db, ticker)).find(({ date }) => date === day)?.level,
    read: async (id: string) => readCorrection(as("operator"), await loadProposal(db, id)),
    bring: (market) => writing(visitor, (scope) => importMarket(scope, market, { source: "simulated" })),
    async settle(id: string, resolution: "rerun" | "stand") {
      await resolveCorrection(as("operator"), id, { resolution, reason: "The rules were misapplied." });
      for (const role of ["operator", "supervisor", "oversight"]) {
        const action = role === "operator" ? "submit" : "approve";
        await decide(as(role), { action, comment: "", proposals: [await loadProposal(db, id)] });
      }
    },
    async differences() {
      const { parts, findings } = await auditInstallation(db);
      expect(findings).toEqual([]);
      return parts.flatMap(({ differences }) => differences.map(({ place, problem }) => `${place}: ${problem}`));
    },
  };
}

const nextDay = () => {
  const coin = { class: "crypto", exchange: undefined, country: undefined } as const;
  const prices = Object.entries({ A: 45, B: 22.2, C: 39, X: 30, Y: 20, Z: 11 });
  const rows = Object.fromEntries(prices.map(([asset, price]) => [asset, { "2021-03-04": price }]));
  return stocksOf(rows, { through: "2021-03-04" }, { X: coin, Y: coin, Z: coin });
};

it("rewrites nothing, opens a correction that names the release, and passes its audit throughout", async () => {
  const { db, visitor, level, read, bring, settle, differences } = await upgraded();
  const found = [
    expect.stringMatching(/^review STALE-2021-02: An earlier release worked this out/),
    expect.stringMatching(
      /^CARRIED, close of 2021-02-10: An earlier release .* is 105.56, and the replay gives 100.00/,
    ),
    expect.stringMatching(/^UNTAXED, .* cannot be replayed.*tax/),
  ];
  expect(await differences()).toEqual(expect.arrayContaining(found));

  await catchUp(visitor, []);
  await bring(nextDay());
  expect(await level("CARRIED", "2021-03-04")).toBe("105.50");
  expect(await findProposals(db, { kind: "correction" })).toEqual([]);
  await Promise.all([replayAfterUpgrade(visitor), replayAfterUpgrade(visitor)]);
  expect(await db.ledgerEntry.count({ where: { type: "installation.replayed" } })).toBe(1);
  expect(await level("CARRIED", "2021-02-10")).toBe("105.56");
  const { title, tickers } = await loadProposal(db, "COR-0001");
  expect([title, [...tickers].sort()]).toEqual([expect.stringContaining(RELEASE), ["CARRIED", "STALE", "UNTAXED"]]);
  const correction = await read("COR-0001");
  const of = (ticker: string) => correction.differences.find((one) => one.ticker === ticker);
  expect(correction.causes).toEqual([`the upgrade to ${RELEASE}`]);
  expect(of("CARRIED")!.standing).toEqual([{ day: "2021-02-10", old: "105.56", new: "100.00" }]);
  expect(of("STALE")).toMatchObject({ standing: [], rerun: [{ day: "2021-03-03", new: "105.00" }, { new: "105.00" }] });
  expect(of("UNTAXED")!.stops!.standing).toMatch(/tax/);
  expect(await differences()).toEqual(expect.arrayContaining([...found, expect.stringContaining("See COR-0001.")]));

  await settle("COR-0001", "rerun");
  expect([await level("CARRIED", "2021-02-10"), await level("STALE", "2021-03-04")]).toEqual(["100.00", "105.00"]);
  expect(JSON.stringify((await listNotices(db, { ticker: "CARRIED" })).notices[0])).toContain(RELEASE);
  expect((await loadProposal(db, "COR-0002")).tickers).toEqual(["UNTAXED"]);
  await settle("COR-0002", "stand");
  expect((await listNotices(db, { ticker: "UNTAXED" })).notices[0]).toMatchObject({ title: "COR-0002: levels stand" });
  expect(await differences()).toEqual(expect.arrayContaining(found));

  await catchUp(visitor, []);
  expect(await isReplayDue(db)).toBe(false);
});

it("still proves what the earlier release published", async () => {
  const { visitor } = await upgraded();
  await catchUp(visitor, []);
  const { keyring, closeFile, reviewFile } = await withKey({ visitor });
  await rotateKey(visitor, keyring, { lost: true });
  const file = await closeFile("CARRIED", "2021-02-10");
  expect([file.level, failuresOf(file)]).toEqual(["105.56", {}]);
  const opened = await openClose(visitor.db, await loadIndex(visitor.db, "CARRIED"), file.date);
  expect((Number(opened.marketValue) / Number(opened.divisor)).toFixed(2)).toBe("105.56");
  expect(failuresOf(await reviewFile("STALE", "2021-02"))).toEqual({});
});

it("still fails on tampering, on either side of the upgrade", async () => {
  const { db, visitor, bring } = await upgraded();
  await catchUp(visitor, []);
  await bring(nextDay());
  await db.$executeRawUnsafe(UNGUARD);
  const divisor = `state = jsonb_set(state, '{book,divisor}', '"7"') WHERE ticker = 'CARRIED'`;
  const cases: [string, RegExp][] = [
    [
      `UPDATE "Close" SET level = 100.00 WHERE ticker = 'CARRIED' AND day = '2021-02-10'`,
      /^CARRIED, .*: What is stored is not what ledger entry/,
    ],
    [
      `UPDATE "Close" SET level = 1 WHERE ticker = 'SAME' AND day = '2021-02-10'`,
      /SAME, close of 2021-02-10: The stored/,
    ],
    [`UPDATE "Close" SET level = 1 WHERE ticker = 'CARRIED' AND day = '2021-03-04'`, /close of 2021-03-04: The stored/],
    [`UPDATE "DailyRow" SET price = 1 WHERE asset = 'B' AND day = '2021-02-09'`, /^batch 1, prices of B/],
    [`UPDATE "Checkpoint" SET ${divisor}`, /^CARRIED, as it stands after 2021-01-31: Its stored state/],
    [`UPDATE "Handover" SET ${divisor}`, /^the upgrade: /],
    [`UPDATE "IndexCursor" SET ${divisor}`, /^CARRIED, as it stands after 2021-03-04/],
  ];
  for (const [statement, exception] of cases)
    expect.soft(await discrepanciesAfter(db, statement), statement).toMatch(exception);
  expect(await discrepanciesIn(db)).toEqual([]);
});

it("has nothing to replay in an installation of its own making", async () => {
  const { db, visitor } = await sandboxOf();
  await catchUp(visitor, []);
  await replayAfterUpgrade(visitor);
  expect(await db.ledgerEntry.count({ where: { subject: "installation" } })).toBe(1);
});
