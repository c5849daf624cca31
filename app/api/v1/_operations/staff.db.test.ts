import { expect, it } from "vitest";
import { issueKey } from "@/lib/access/accounts/keys";
import { apiOf } from "@/lib/testing/api";
import { JUSTIFICATION } from "@/lib/testing/overrides";
import { sandboxOf } from "@/lib/testing/sandbox";
import { OPERATIONS } from ".";

async function setUp() {
  const box = await sandboxOf();
  const api = apiOf(box);
  const ok = async (...call: Parameters<typeof api>) => {
    const { status, json, text } = await api(...call);
    expect(status, `${call[1]}: ${text}`).toBeLessThan(300);
    return json;
  };
  const signOff = async (id: string) => {
    const { hash, approvers } = (await ok("operator", `GET /proposals/${id}`)).proposal;
    await ok("operator", "POST /decisions", { action: "submit", proposals: [{ id, hash }] });
    for (const role of approvers) await ok(role, "POST /decisions", { action: "approve", proposals: [{ id, hash }] });
  };
  return { box, api, ok, signOff };
}

it("takes a review from the inbox to clients, and an event from its draft to its notice", async () => {
  const { box, api, ok, signOff } = await setUp();
  const proposals = (await ok("operator", "GET /inbox")).proposals.map(({ proposal }) => proposal);
  expect(proposals.map(({ id }) => id).sort()).toEqual(["MVDA-2021-03", "MVDA5-2021-03"]);
  const review = await ok("auditor", "GET /reviews/MVDA5/2021-03");
  expect(review.impact.weights).toContainEqual(expect.objectContaining({ asset: "RISER", change: "added" }));
  expect((await ok("auditor", "GET /indices/MVDA5/preview")).outcome.components).toHaveLength(5);
  expect(await ok("auditor", "GET /reviews/MVDA5/2021-02")).not.toHaveProperty("proposal");
  expect((await ok("auditor", `GET /sittings/${review.proposal.sitting}`)).proposals).toHaveLength(2);
  expect((await ok("auditor", "GET /sittings?year=2021")).sittings).toHaveLength(12);

  await ok("compliance", "POST /proposals/MVDA5-2021-03/comments", { comment: "Why RISER?" });
  const stale = await api("operator", "POST /decisions", {
    action: "submit",
    proposals: [{ id: "MVDA-2021-03", hash: "0" }],
  });
  expect([stale.status, stale.json.detail]).toEqual([409, expect.stringContaining("has changed")]);
  await ok("operator", "POST /decisions", { action: "submit", proposals });
  const { key } = await issueKey(box.as("supervisor"), { name: "A script" });
  const approve = () =>
    ok(
      "visitor",
      "POST /decisions",
      { action: "approve", proposals },
      { authorization: `Bearer ${key}`, "idempotency-key": "1" },
    );
  expect((await approve()).proposals).toMatchObject([{ status: "approved" }, { status: "approved" }]);
  await approve();
  const { timeline } = await ok("auditor", "GET /proposals/MVDA5-2021-03");
  expect(timeline.slice(1)).toMatchObject([
    { comment: "Why RISER?" },
    { type: "proposal.submitted" },
    { actor: { role: "supervisor" } },
  ]);
  expect((await ok("visitor", "GET /notices")).notices).toEqual([]);

  const split = { event: "split", asset: "B", date: "2021-04-10", ratio: "2", reason: "The issuer says so." };
  const { id } = await ok("operator", "POST /events", split);
  await ok("operator", `PUT /events/${id}`, {
    ...split,
    ratio: "4",
    hash: (await ok("operator", `GET /events/${id}`)).proposal.hash,
  });
  await signOff(id);
  expect(
    (await ok("operator", "POST /events/imports?filename=e.csv", "date,asset,event,ratio\n2021-04-12,C,split,2\n"))
      .opened,
  ).toHaveLength(1);
  const page = await ok("auditor", "GET /events?limit=1");
  expect((await ok("auditor", `GET /events?cursor=${page.next}`)).events).toMatchObject([{ event: { ratio: "4" } }]);
  expect((await api("auditor", "GET /events/MVDA-2021-03")).status).toBe(404);

  await box.move("2021-04-02");
  expect((await ok("visitor", "GET /notices?index=mvda5")).notices.map(({ kind }) => kind).sort()).toEqual([
    "event",
    "review",
  ]);
  expect((await ok("visitor", "GET /notices?upcoming=true")).notices).toMatchObject([
    { reference: id, effective: "2021-04-10" },
  ]);
  expect((await ok("visitor", "GET /indices/MVDA5/changes?from=2021-03-31")).changes).toMatchObject([
    { added: ["RISER"], removed: ["E"] },
  ]);
  expect(await ok("visitor", "GET /indices/MVDA5")).toMatchObject({ currency: "USD", latest: { date: "2021-04-01" } });
});

it("takes an override through its correction, an incident and a complaint, all in the ledger", async () => {
  const { box, api, ok, signOff } = await setUp();
  const { id } = await ok("operator", "POST /overrides", {
    ...JUSTIFICATION,
    subject: "price",
    asset: "B",
    value: "1150",
    from: "2021-03-05",
  });
  await ok("operator", `POST /overrides/${id}/evidence?filename=quote.txt`, "1150");
  const { evidence, effects } = await ok("auditor", `GET /overrides/${id}`);
  expect(effects[0].level).toMatchObject({ day: "2021-03-05", isPublished: true });
  expect((await api("auditor", `GET /overrides/${id}/evidence/${evidence[0].hash}`)).text).toBe("1150");
  await signOff(id);
  await ok("oversight", `POST /overrides/${id}/verdicts`, { verdict: "reviewed" });
  expect((await ok("auditor", "GET /overrides?verdict=reviewed")).overrides).toMatchObject([{ id }]);
  expect((await api("auditor", "GET /overrides?format=xlsx")).text).toMatch(/^PK/);

  expect((await ok("auditor", "GET /corrections")).corrections).toMatchObject([{ causes: [id] }]);
  await ok("operator", "PUT /corrections/COR-0001/resolution", {
    resolution: "restate",
    reason: "The price was wrong.",
  });
  const [{ ticker, standing }] = (await ok("auditor", "GET /corrections/COR-0001")).differences;
  await signOff("COR-0001");
  expect((await ok("visitor", `GET /indices/${ticker}/levels?from=2021-03-05&limit=1`)).levels[0].level).toBe(
    standing[0].new,
  );
  const { otherwise } = await ok("auditor", `GET /indices/${ticker}/counterfactual`);
  expect(otherwise).toContainEqual({ date: "2021-03-05", level: standing[0].old });

  const report = {
    kind: "error",
    title: "A price",
    description: "Wrong.",
    tickers: ["MVDA5"],
    source: "client",
    sourceDetail: "By phone",
    material: false,
  };
  const incident = (await ok("operator", "POST /incidents", report)).id;
  expect(
    (await api("operator", `POST /incidents/${incident}/suspend`, { tickers: ["MVDA5"], comment: "Stop." })).status,
  ).toBe(403);
  await ok("supervisor", `POST /incidents/${incident}/suspend`, { tickers: ["MVDA5"], comment: "Stop." });
  expect(await ok("auditor", `GET /incidents/${incident}`)).toMatchObject({ suspended: ["MVDA5"], allowed: [] });
  expect((await ok("auditor", "GET /incidents")).incidents).toHaveLength(1);

  const complaint = (
    await ok("visitor", "POST /complaints", { name: "A fund", email: "fund@example.com", complaint: "Confidential." })
  ).id;
  expect((await api("operator", "GET /registers/complaints")).text).not.toContain("Confidential");
  expect((await ok("compliance", `GET /registers/complaints/${complaint}`)).values.complaint).toBe("Confidential.");
  expect((await ok("auditor", "GET /registers")).registers[0].opening.form.due).toMatchObject({ kind: "day" });
  const values = { title: "Look into it", owner: box.as("operator").actor!.id, due: "2021-04-30" };
  const action = (await ok("oversight", "POST /registers/actions", { values })).id;
  expect((await ok("operator", "GET /inbox")).duties).toMatchObject([{ id: action }]);
  await ok("operator", `POST /registers/actions/${action}/steps`, {
    step: "complete",
    seen: 1,
    values: { done: "Done." },
  });

  const { entries, chain } = await ok("auditor", `GET /ledger/entries?subject=${action}`);
  expect([entries.map(({ type }) => type), chain.brokenAt]).toEqual([
    ["register.closed", "register.opened"],
    undefined,
  ]);
  expect(await ok("auditor", `GET /ledger/entries/${entries[0].sequence}`)).toMatchObject({ hash: chain.head });

  // A client gets nothing from any of these areas, and an unknown id breaks none of them.
  const areas = ["Proposals", "Reviews", "Events", "Overrides", "Corrections", "Incidents", "Oversight", "Ledger"];
  for (const { path } of OPERATIONS.filter(
    ({ tag, method, isOpen }) => areas.includes(tag) && method === "GET" && !isOpen,
  )) {
    const line = `GET ${path.replace(/\{\w+\}/g, "none")}?year=2021&from=2021-03-02&through=2021-03-01`;
    expect([400, 403], line).toContain((await api("client", line)).status);
    expect((await api("auditor", line)).status, line).toBeLessThan(500);
  }
});
