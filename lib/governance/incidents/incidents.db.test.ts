import { describe, expect, it } from "vitest";
import { marketOf } from "../../engine/testing/market";
import type { Day } from "../../core/time/day";
import { checkChain } from "../../ledger/chain";
import { writing } from "../../platform/context";
import { readFactsheet } from "../../publication/factsheet/factsheet";
import { levelsOf } from "../../publication/levels";
import { readDeliveries, readOwnMail } from "../../publication/mail/read-mail";
import { apiOf } from "../../testing/api";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import { addAccount } from "../../access/accounts/accounts";
import { resolveCorrection } from "../corrections/resolve-correction";
import { recordMarket } from "../../market/store/record-market";
import { LICENCES } from "../registers/licences";
import { openEntry } from "../registers/store";
import { dailyRun } from "../../operations/daily-run";
import { readIncident } from "./read-incidents";
import { reportIncident, type IncidentReport } from "./report";
import { incidentsBetween } from "./store";
import { takeIncidentStep } from "../../operations/decisions/incident-steps";
import type { StepName } from "./terms";

const REPORT: IncidentReport = {
  kind: "error",
  title: "Stale prices",
  description: "For staff only.",
  tickers: ["mvda5"],
  source: "client",
  sourceDetail: "By phone",
  material: false,
};
const said = { comment: "Because." };
const five = { ...said, tickers: ["MVDA5"] };
const notice = { cause: "A feed stopped.", estimate: "tomorrow" };

async function setUp(more: Partial<IncidentReport> = {}, plan: Parameters<typeof sandboxOf>[0] = {}) {
  const sandbox = await sandboxOf({ asOf: "2021-04-01", ...plan });
  const id = await reportIncident(sandbox.as("operator"), { ...REPORT, ...more });
  const take = (who: string, name: StepName, input: object = said, on = id) =>
    takeIncidentStep(sandbox.as(who), on, name, input);
  return {
    ...sandbox,
    id,
    take,
    view: () => readIncident(sandbox.as("auditor"), id),
    levels: (ticker: string) => levelsOf(sandbox.db, ticker, { from: "2021-03-31" as Day }),
    async basics() {
      await take("operator", "inform-agent");
      await take("operator", "investigate");
      await take("operator", "tell-clients", notice);
    },
  };
}

describe("an incident", () => {
  it("shows a suspension wherever the API gives a level, now and as it was known", async () => {
    const box = await setUp();
    const api = apiOf(box);
    const shown = async (query = "") => {
      const get = async (path: string) => (await api("visitor", `GET ${path}${query}`)).json;
      const own = await Promise.all(["?", "/levels?", "/constituents?"].map((path) => get(`/indices/MVDA5${path}`)));
      const listed = [...(await get("/indices?")).indices, ...(await get("/search?q=MVDA&")).found];
      return [...own, ...listed].filter(({ suspended }) => suspended).map(({ ticker, id }) => ticker ?? id);
    };
    const everywhere = Array(5).fill("MVDA5");
    expect(await shown()).toEqual([]);
    await box.move("2021-04-02");
    await box.take("supervisor", "suspend", five);
    expect(await shown()).toEqual(everywhere);
    expect((await readFactsheet(box.visitor, "MVDA5")).labels).toContain("Publication suspended");
    expect((await readFactsheet(box.visitor, "MVDA5", "2021-03-01" as Day)).labels).toHaveLength(2);
    await box.move("2021-04-04");
    await box.take("supervisor", "resume", five);
    await box.move("2021-04-06");
    expect(await shown()).toEqual([]);
    const known = (day: string) => shown(`knownAt=${day}T23:00:00Z`);
    expect(await Promise.all(["2021-04-01", "2021-04-03", "2021-04-05"].map(known))).toEqual([[], everywhere, []]);
  });

  it("suspends only its index, and on resumption publishes the levels that there would have been", async () => {
    const [{ db, as, id, take, view, levels, move, basics, notices }, undisturbed] = await Promise.all([
      setUp({ material: true }),
      setUp(),
    ]);
    await expect(take("operator", "suspend", five)).rejects.toThrow("may not suspend");
    await take("supervisor", "suspend", five);
    await expect(take("compliance", "suspend", five)).rejects.toThrow("MVDA5 is already suspended");
    await Promise.all([move("2021-04-04"), undisturbed.move("2021-04-04")]);
    expect([(await levels("MVDA5")).length, (await levels("MVDA")).length]).toEqual([1, 4]);
    await expect(take("operator", "close")).rejects.toThrow(
      "inform the agent; record the findings; tell clients; resume publication; recalculate the missed closes; record the legal review.",
    );
    await expect(take("operator", "recalculate")).rejects.toThrow("MVDA5 is suspended");

    await basics();
    await take("supervisor", "resume", five);
    expect(await levels("MVDA5")).toEqual(await undisturbed.levels("MVDA5"));
    expect((await view()).missed).toMatchObject([
      { days: ["2021-04-01", "2021-04-02", "2021-04-03"], awaited: [], isRecorded: true },
    ]);
    await expect(take("operator", "close")).rejects.toThrow("Still to do: record the legal review.");
    await take("compliance", "review-legally");
    await take("operator", "close");
    await expect(take("supervisor", "suspend", five)).rejects.toThrow(`${id} is closed`);
    await take("compliance", "tell-regulator", { ...said, authority: "The authority", day: "2021-04-04" });

    const titles = ["Solved", "Publication resumed", "Error", "Publication suspended"].map(
      (news) => `${news}: Stale prices`,
    );
    expect((await notices("MVDA5")).map(({ title }) => title)).toEqual(titles);
    const { letters } = await readOwnMail(as("client"));
    expect(letters.map(({ subject }) => subject)).toEqual(titles.map((title) => `[Sandbox] ${title}`));
    expect(letters[1]!.text).toMatch(/simulated[^]*now published: MVDA5 2021-04-01 to 2021-04-03/);
    expect(JSON.stringify(letters)).not.toContain(REPORT.description);
    expect((await checkChain(db)).brokenAt).toBeUndefined();

    const between = async (from: string, through: string) =>
      (await incidentsBetween(db, from as Day, through as Day)).length;
    expect([
      await between("2021-03-01", "2021-03-31"),
      await between("2021-03-01", "2021-04-01"),
      await between("2021-04-04", "2021-04-30"),
      await between("2021-04-05", "2021-04-30"),
    ]).toEqual([0, 1, 1, 0]);
  });

  it("does not lift another incident's suspension", async () => {
    const { as, take, view, levels, move, notices } = await setUp();
    const other = await reportIncident(as("operator"), { ...REPORT, title: "Another" });
    await take("supervisor", "suspend", five);
    await take("supervisor", "suspend", five, other);
    await move("2021-04-02");
    await take("supervisor", "resume", five);
    expect(await levels("MVDA5")).toHaveLength(1);
    expect((await notices("MVDA5"))[0]!.title).toBe("Publication suspended: Another");
    await take("supervisor", "resume", five, other);
    await take("operator", "recalculate");
    expect((await view()).missed).toMatchObject([{ days: ["2021-04-01"], isRecorded: true }]);
  });

  it("stays open while closes that were overdue when it was reported lack their data", async () => {
    const market = marketOf({ BTC: { "2021-01-01": 900 } }, { through: "2021-03-30" });
    const { visitor, take, view, levels, basics, pass } = await setUp(
      { tickers: ["MVBTC"] },
      { market, indices: indicesNamed("MVBTC") },
    );
    await basics();
    await expect(take("operator", "recalculate")).rejects.toThrow("wait for the March 2021 review");
    await pass("MVBTC-2021-03");
    await expect(take("operator", "recalculate")).rejects.toThrow("MVBTC waits for the market data of 2021-03-31");
    await expect(take("operator", "close")).rejects.toThrow("recalculate the missed closes");
    const late = marketOf({ BTC: { "2021-03-31": 990 } }, { through: "2021-03-31" });
    await writing(visitor, (scope) => recordMarket(scope, late, { source: "the late file" }));
    await take("operator", "recalculate");
    expect(await levels("MVBTC")).toHaveLength(1);
    expect((await view()).timeline.map(({ text }) => text)).toContain(
      "recorded the missed closes as published: MVBTC 2021-03-31",
    );
    await take("operator", "close");
  });

  it("mails each affected client once, and owes a new notice and review when it spreads", async () => {
    const { db, as, id, take, view, basics } = await setUp({ material: true });
    await writing(as("compliance"), async (scope) => {
      await addAccount(scope, { name: "Gone", email: "gone@example.com", role: "client" });
      const licences = { "five@example.com": "MVDA5", "client@sandbox.invalid": "MVDA5", "all@example.com": "MVDA" };
      for (const [contact, ticker] of Object.entries(licences)) {
        const terms = { licensee: "Fund", product: "Note", owner: scope.actor!.id, from: "2021-01-01" };
        await openEntry(scope, LICENCES, { ...terms, contact, indices: [ticker] });
      }
    });
    await db.user.update({ where: { email: "gone@example.com" }, data: { disabled: true } });
    await basics();
    expect((await readDeliveries(as("auditor"), id)).map(({ to }) => to)).toEqual([
      "client@sandbox.invalid",
      "five@example.com",
    ]);

    await take("compliance", "review-legally");
    await take("operator", "reassess", { ...said, material: true, tickers: ["MVDA"] });
    expect((await view()).due).toEqual(["tell the clients of MVDA", "renew the legal review"]);
    await expect(take("supervisor", "reassess", { ...said, material: false })).rejects.toThrow("Only compliance");
    await take("compliance", "reassess", { ...said, material: false });
    await take("operator", "tell-clients", notice);
    expect((await view()).due).toEqual([]);
    await expect(take("operator", "dismiss")).rejects.toThrow("must be seen through");
  });

  it("waits for the decision on a correction that it is linked to", async () => {
    const { as, visitor, take, basics, proposal, act } = await setUp();
    await writing(visitor, async (scope) => {
      const mended = smallMarket(
        { through: "2021-03-20" },
        { B: { "2021-03-20": { price: 801, volume: 80_000_000 } } },
      );
      await recordMarket(scope, mended, { source: "the vendor" });
      await dailyRun(scope);
    });
    await basics();
    await take("operator", "link-correction", { correction: "cor-0001" });
    await expect(take("operator", "close")).rejects.toThrow("Still to do: decide COR-0001.");
    await resolveCorrection(as("operator"), "COR-0001", { resolution: "restate", reason: "The price was wrong." });
    await act("operator", "submit", ["COR-0001"]);
    for (const role of (await proposal("COR-0001")).approvers) await act(role, "approve", ["COR-0001"]);
    await take("operator", "close");
  });

  it("refuses bad input by name, and closes as a false alarm without a word to clients", async () => {
    const { as, take, view, notices } = await setUp();
    const report = (more: Partial<IncidentReport>) => reportIncident(as("board"), { ...REPORT, ...more });
    await expect(report({ tickers: [], title: " " })).rejects.toThrow(
      "The title is missing. Choose at least one index.",
    );
    await expect(report({ tickers: ["NONE"] })).rejects.toThrow('There is no index "NONE"');
    await expect(take("operator", "tell-clients", { cause: "A feed." })).rejects.toThrow("The estimate is missing");
    await expect(take("supervisor", "suspend", { ...said, tickers: ["MVDA"] })).rejects.toThrow("MVDA is not among");
    await expect(take("supervisor", "resume", five)).rejects.toThrow("MVDA5 is not suspended");
    await expect(take("operator", "link-correction", { correction: "cor-9" })).rejects.toThrow('no correction "COR-9"');
    await expect(take("compliance", "tell-regulator", { ...said, authority: "A", day: "2021-04-02" })).rejects.toThrow(
      "still to come",
    );
    await expect(take("operator", "constructor" as StepName)).rejects.toThrow("no such step");
    await expect(take("operator", "comment", said, "INC-\0")).rejects.toThrow("no such incident");
    await take("operator", "dismiss");
    expect(await view()).toMatchObject({ due: [], incident: { closedAt: expect.any(Number) } });
    expect(await notices()).toEqual([]);
  });
});
