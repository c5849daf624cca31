import { afterAll, beforeEach, expect, it, vi } from "vitest";
import { takeStep } from "@/lib/governance/registers/keep";
import { writing } from "@/lib/platform/context";
import { audienceOf, tickersReadableBy } from "@/lib/publication/audience";
import { publishNotice } from "@/lib/publication/notices";
import { readableNotices } from "@/lib/publication/readable-notices";
import { apiOf } from "@/lib/testing/api";
import { indicesNamed, sandboxOf } from "@/lib/testing/sandbox";

// One story, in order: each test starts where the last one ended.
let box: Awaited<ReturnType<typeof sandboxOf>>;
let api: ReturnType<typeof apiOf>;
let key: { id: string; key: string };
const admin = (line: string, body?: unknown) => api("administrator", line, body);
const withKey = (line: string, given = key.key) =>
  api("visitor", line, undefined, { authorization: `Bearer ${given}` });
const tickers = ({ json }: { json: { indices: { ticker: string }[] } }) => json.indices.map(({ ticker }) => ticker);
const make = (visibility: string, ...indices: string[]) =>
  admin("POST /visibility", { indices, visibility, reason: "A test." });
const idOf = (name: string) => box.as(name).actor!.id;
const ALL = ["MVDA", "MVDA5", "MVBTC"];

beforeEach(async () => {
  box ??= await sandboxOf({ indices: indicesNamed(...ALL) });
  api = apiOf(box);
});
afterAll(() => box.db.$disconnect());

it("keeps an index no more visible than what it is built on, and moves a family together", async () => {
  expect((await make("internal", "MVBTC", "MVDA")).json.detail).toContain("First change MVDA5");
  expect(tickers(await api("visitor", "GET /indices"))).toEqual(ALL);
  expect((await make("licensed", "MVDA", "mvda5")).status).toBe(204);
  expect((await make("public", "MVDA5")).json.detail).toContain("built on MVDA, which is licensed");
  expect((await admin("POST /visibility", { indices: ["MVBTC"], visibility: "internal", reason: " " })).status).toBe(
    400,
  );
  const entries = await box.db.ledgerEntry.findMany({
    where: { type: "visibility.set" },
    orderBy: { sequence: "asc" },
  });
  expect(entries.map(({ subject, data }) => [subject, data])).toEqual(
    ["MVDA5", "MVDA"].map((ticker) => [ticker, { visibility: "licensed", reason: "A test." }]),
  );
});

it("refuses a hidden index in the words that it has for one that does not exist", async () => {
  for (const who of ["visitor", "client"]) {
    const [hidden, absent] = [await api(who, "GET /indices/MVDA5/levels"), await api(who, "GET /indices/NONE/levels")];
    expect([hidden.status, hidden.text.replaceAll("MVDA5", "NONE")]).toEqual([404, absent.text]);
    expect(absent.text).not.toContain("MVDA");
  }
  expect(tickers(await api("auditor", "GET /indices"))).toEqual(ALL);
});

it("opens a licence's indices to an organisation's members, from its first day through its last", async () => {
  const { id } = (await admin("POST /organisations", { name: "A fund" })).json;
  expect((await admin("POST /organisations", { name: "a  FUND" })).status).toBe(409);
  expect((await admin(`PATCH /accounts/${idOf("operator")}`, { organisationId: id })).status).toBe(400);
  expect((await admin(`PATCH /accounts/${idOf("client")}`, { organisationId: id })).json.organisation.name).toBe(
    "A fund",
  );
  key = (await admin("POST /keys", { name: "Nightly", holder: idOf("client") })).json;
  const terms = {
    licensee: "A fund",
    product: "a note",
    contact: "desk@example.com",
    owner: idOf("compliance"),
    indices: ["MVDA5"],
  };
  await admin(`POST /organisations/${id}/entitlements`, { ...terms, from: "2021-03-27", through: "2021-03-27" });

  const seen = [];
  for (const day of [undefined, "2021-03-27", "2021-03-28"]) {
    if (day) await box.move(day, true);
    seen.push(tickers(await withKey("GET /indices")));
    for (const email of ["desk@example.com", "Client@sandbox.invalid"])
      expect(await tickersReadableBy(box.db, email)).toEqual(seen.at(-1));
    expect(await tickersReadableBy(box.db, "other@example.com")).toEqual(["MVBTC"]);
  }
  expect(seen).toEqual([["MVBTC"], ALL, ["MVBTC"]]);

  const renewal = {
    register: "licences",
    id: "LI-0001",
    step: "amend",
    seen: 1,
    values: { ...terms, from: "2021-03-27", due: "" },
  };
  await takeStep(box.as("compliance"), renewal);
  expect(tickers(await withKey("GET /indices"))).toEqual(ALL);
  await admin(`DELETE /organisations/${id}/entitlements/LI-0001`);
  expect(tickers(await withKey("GET /indices"))).toEqual(["MVBTC"]);
  await admin(`PUT /organisations/${id}/entitlements/LI-0001`);
  expect((await withKey("GET /account/licences")).json.licences).toMatchObject([
    { status: "In force", indices: ["MVDA5"] },
  ]);

  await make("internal", "MVDA5");
  expect(tickers(await withKey("GET /indices"))).toEqual(["MVBTC"]);
  expect((await withKey("GET /account/licences")).json.licences).toEqual([]);
  await make("licensed", "MVDA5");
  await takeStep(box.as("compliance"), { ...renewal, step: "end", seen: 2, values: { reason: "The note matured." } });
  expect(tickers(await withKey("GET /indices"))).toEqual(["MVBTC"]);
});

it("takes every trace of a hidden index out of a notice that names several", async () => {
  const { name } = (await audienceOf(box.visitor)).hidden[1]!;
  const level = { days: 1, day: "2021-03-25" as never, old: "1.00", new: "2.00" };
  await writing(box.visitor, (scope) =>
    publishNotice(
      scope,
      { id: "COR-0001", tickers: ["MVDA5", "MVBTC"] },
      {
        kind: "correction",
        title: "A wrong price in MVDA5",
        text: `A price was wrong. The ${name} moved most. So did mvda. MVBTC is restated.`,
        levels: ["MVDA5", "MVBTC"].map((ticker) => ({ ticker, ...level })),
        isRestated: true,
      },
    ),
  );
  const { notices } = await readableNotices(box.visitor);
  expect(notices).toMatchObject([
    {
      tickers: ["MVBTC"],
      title: "A notice about MVBTC",
      text: "A price was wrong. MVBTC is restated.",
      levels: [{ ticker: "MVBTC" }],
    },
    { title: "MVBTC, March 2021 review" },
  ]);
  expect(JSON.stringify((await readableNotices(box.as("auditor"))).notices)).toContain(name);
});

it("keeps only a key's hash, notes its use, and ends it when it is revoked or expired, or its holder is changed", async () => {
  const stored = JSON.stringify([await box.db.apiKey.findMany(), await box.db.ledgerEntry.findMany()]);
  expect(stored).not.toContain(key.key.slice(10));
  expect((await api("client", "GET /keys")).json.keys).toMatchObject([
    { status: "active", lastUsedAt: expect.any(String) },
  ]);
  expect((await api("operator", `DELETE /keys/${key.id}`)).status).toBe(404);
  expect((await api("client", `DELETE /keys/${key.id}`)).status).toBe(204);
  expect((await withKey("GET /account")).status).toBe(401);

  expect((await admin("POST /keys", { name: "To approve with", holder: idOf("supervisor") })).status).toBe(403);
  const own = async (who: string, days?: number) => (await api(who, "POST /keys", { name: "Mine", days })).json.key;
  const [brief, lasting, promoted] = [await own("board", 1), await own("board"), await own("client")];
  expect((await withKey("GET /account", brief)).json).toMatchObject({ id: idOf("board"), role: "board" });
  vi.setSystemTime(Date.now() + 25 * 3_600_000);
  expect([(await withKey("GET /account", brief)).status, (await withKey("GET /account", lasting)).status]).toEqual([
    401, 200,
  ]);
  vi.useRealTimers();

  for (const disabled of [true, false]) await admin(`PATCH /accounts/${idOf("board")}`, { disabled });
  expect((await admin(`PATCH /accounts/${idOf("client")}`, { role: "supervisor" })).json.organisation).toBeUndefined();
  for (const ended of [lasting, promoted]) expect((await withKey("GET /account", ended)).status).toBe(401);
});
