import { expect, it } from "vitest";
import { DATABASE_LOST, DISK_FULL } from "../../platform/outage";
import { connect } from "../../platform/database/client";
import { apiOf } from "../api";
import { withKey } from "../proof";
import { sandboxOf } from "../sandbox";
import { Inspector } from "./inspector";
import { simulate } from "./simulate";
import { wireTo } from "./wire";

it("comes through a month of failed writes and killed processes", async () => {
  const { faults, proposals } = await simulate({ seed: "1", months: 1, failures: 30, kills: 3 });
  expect(Object.keys(faults)).toEqual([
    "answer to a commit lost",
    "connection lost after a write",
    "connection lost before a commit",
    "connection lost before a write",
    "disk full at a write",
    "kill -9 of the database",
    "kill -9 of the server",
    "kill -9 of the worker",
  ]);
  expect(Object.keys(proposals)).toEqual(
    expect.arrayContaining(["change, approved", "correction, effective", "override, effective", "review, approved"]),
  );
});

it("tells a caller of the API what has failed, never does a write twice, and would notice if it did", async () => {
  const box = await withKey(await sandboxOf());
  const wire = await wireTo(box.url);
  const db = connect(wire.url);
  const api = apiOf({ visitor: { ...box.visitor, db }, as: box.as });
  const event = { event: "delete", asset: "D", date: "2021-04-14", reason: "Trading has stopped." };
  const propose = () => api("operator", "POST /events", event, { "idempotency-key": "one" });

  wire.takeDown();
  expect(await api("visitor", "GET /indices")).toMatchObject({ status: 503, json: { detail: DATABASE_LOST } });
  wire.bringBack();
  wire.watch(({ sql }) => (sql.includes('"Proposal"') ? "disk full" : undefined));
  expect(await propose()).toMatchObject({ status: 503, json: { detail: DISK_FULL } });
  let isProposing = false;
  wire.watch(({ sql, isCommit }) =>
    (isProposing ||= sql.includes('"Proposal"')) && isCommit ? "cut after" : undefined,
  );
  expect(await propose()).toMatchObject({ status: 503, json: { detail: DATABASE_LOST } });
  wire.watch();
  expect(await propose()).toMatchObject({ status: 409, json: { detail: expect.stringContaining("took effect") } });
  expect(await db.proposal.count({ where: { kind: "event" } })).toBe(1);
  await db.$disconnect();
  wire.close();

  const inspector = new Inspector(box.db, box.keyring);
  await inspector.inspect();
  await expect(inspector.acknowledge({ name: "approve" }, 0)).rejects.toThrow("the ledger has no proposal.approved");
  await box.db.$executeRaw`INSERT INTO "Close"
    SELECT ticker, day, level, "compositionHash", details, adopted, "publishedAt", 2 FROM "Close" WHERE day = '2021-03-01'`;
  await expect(inspector.inspect()).rejects.toThrow(/a close was published twice: MVDA 2021-03-01[^]*the audit fails/);
});
