import { describe, expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import { marketOf } from "../../engine/testing/market";
import { indexOf, largest } from "../../engine/testing/methodology";
import type { Day } from "../../core/time/day";
import { levelsOf } from "../../publication/levels";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { runningOf } from "../../testing/running";
import { reportIncident } from "../incidents/report";
import { takeIncidentStep } from "../../operations/decisions/incident-steps";
import { readPack } from "../../assurance/meeting-pack/read-pack";
import { remind } from "../../operations/monitoring/remind";
import { readLog } from "../overrides/log";
import { proposeOverride } from "../overrides/propose-override";
import { proposeRevocation } from "../overrides/propose-revocation";
import { readWaits } from "../proposals/waits";

// TOP holds the largest coin of ALL. B passes A in February and rises by a tenth in March; A is back on top by its end.
const ALL = indexOf({}, { ticker: "ALL" });
const TOP = indexOf({ selection: [{ step: "from-index", index: "ALL" }, ...largest(1)] }, { ticker: "TOP" });
const market = (through: string, more = {}) =>
  marketOf(
    {
      A: { "2021-01-01": 100, "2021-03-20": 115, "2021-03-22": 130, "2021-04-02": 140 },
      B: { "2021-01-01": 95, "2021-02-15": 110, "2021-03-02": 121, ...more },
    },
    { through },
  );
const FEBRUARY = ["ALL-2021-02", "TOP-2021-02"];

/** Nothing runs from 10 February until `through` has closed. The rebalances are on 28 February and 31 March. */
async function afterOutage(through = "2021-03-05") {
  const box = await runningOf([ALL, TOP], "2021-02-10T08:00", market("2021-02-09"));
  await box.load(`${through}T20:00`, market(through));
  const skip = (scope: string[], month = "2021-02") =>
    proposeOverride(box.as("operator"), {
      ...{ subject: "skip", month, scope, category: "not-covered", clause: "5" },
      reason: "Funds could not trade on it.",
      plausibility: "The licensees confirm it.",
    });
  return { ...box, skip };
}

describe("a rebalance that is undecided at its close", () => {
  it("holds that close and all after it, says so, and is approved late, as of its date", async () => {
    const box = await afterOutage();
    await box.run("2021-03-06T09:00");
    expect(await box.last("TOP")).toBe("2021-02-27 100.00");
    const reason = expect.stringContaining("The closes from 2021-02-28 wait for the February 2021 review");
    expect(await readWaits(box.as("operator"))).toMatchObject(FEBRUARY.map((proposal) => ({ proposal, reason })));
    expect(await box.report("TOP")).toMatchObject({ status: "held", owed: 6, reason });
    await remind(box.visitor);
    expect(await box.db.mail.findMany({ where: { recipient: "supervisor@example.com" } })).toContainEqual(
      expect.objectContaining({ subject: "Late or held: 2 closes", text: reason }),
    );

    await box.pass(...FEBRUARY);
    expect(await box.last("TOP")).toBe("2021-03-05 110.00");
    expect((await box.proposal("TOP-2021-02")).status).toBe("effective");
    expect((await box.notices("TOP"))[0]).toMatchObject({
      effective: "2021-02-28",
      text: expect.stringContaining("approved after that close"),
    });
  });

  it("is followed by the next that was missed, and the levels are those of no outage", async () => {
    const box = await withKey(await afterOutage("2021-04-05"));
    expect(await box.db.proposal.count()).toBe(2);
    await box.pass(...FEBRUARY);
    expect(await box.last("TOP")).toBe("2021-03-30 110.00");
    await box.pass("ALL-2021-03", "TOP-2021-03");
    const through = "2021-04-05" as Day;
    for (const [ticker, { closes }] of calculate({ indices: [ALL, TOP], market: market(through), through })) {
      expect(await levelsOf(box.db, ticker)).toEqual(closes.map(({ day, level }) => ({ date: day, level })));
    }
    expect(failuresOf(await box.reviewFile("TOP", "2021-02"))).toEqual({});
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("holds a child for as long as its parent is suspended", async () => {
    const box = await runningOf([ALL, TOP], "2021-02-10T08:00", market("2021-02-09"));
    const id = await reportIncident(box.as("operator"), {
      ...{ kind: "disruption", source: "monitoring", sourceDetail: "Operations", material: true },
      title: "A source is down",
      description: "It gives no prices.",
      tickers: ["ALL"],
    });
    await takeIncidentStep(box.as("supervisor"), id, "suspend", { tickers: ["ALL"], comment: "Until it is back." });
    await box.load("2021-03-05T20:00", market("2021-03-05"));
    expect(await box.last("TOP")).toBe("2021-02-27 100.00");
    expect((await box.report("TOP")).reason).toContain("until ALL, on which it is built, has closed 2021-02-22");

    await takeIncidentStep(box.as("supervisor"), id, "resume", { tickers: ["ALL"], comment: "It is back." });
    await box.pass(...FEBRUARY);
    expect(await box.last("TOP")).toBe("2021-03-05 110.00");
  });

  it("holds when it was sent back, or its approval lapsed as the missed days came in", async () => {
    const box = await runningOf([ALL, TOP], "2021-02-23T08:00", market("2021-02-22"));
    await box.pass(...FEBRUARY);
    await box.run("2021-02-24T08:00");
    await box.load("2021-03-05T20:00", market("2021-03-05", { "2021-02-22": { supply: 1_000_001 } }));
    expect((await box.notices("ALL"))[0]!.title).toContain("Withdrawn");
    await box.pass("ALL-2021-02");
    await box.act("operator", "submit", ["TOP-2021-02"]);
    await box.act("supervisor", "send-back", ["TOP-2021-02"], "Check the supply of B.");
    expect([await box.last("ALL"), await box.last("TOP")].map((one) => one.slice(0, 10))).toEqual([
      "2021-03-05",
      "2021-02-27",
    ]);
    await box.pass("TOP-2021-02");
    expect(await box.last("TOP")).toBe("2021-03-05 110.00");
  });

  it("holds when it cannot be run, and names the cause only until that is put right", async () => {
    const box = await runningOf([ALL], "2021-02-10T08:00", market("2021-02-09"));
    const assets = [{ asset: "EURO", name: "Euro coin", class: "crypto", currency: "EUR" } as const];
    await box.load("2021-02-10T09:00", marketOf({ EURO: { "2021-02-10": 1 } }, { through: "2021-02-10", assets }));
    await box.load("2021-03-05T20:00", market("2021-03-05"));
    expect(await box.report("ALL")).toMatchObject({ day: "2021-02-28", reason: expect.stringContaining("EUR") });
    await box.load(
      "2021-03-05T21:00",
      marketOf({}, { fx: [{ date: "2021-02-22" as Day, currency: "EUR", usd: "1" }] }),
    );
    expect(await box.report("ALL")).toMatchObject({ status: "held", about: { id: "ALL-2021-02" } });
  });

  it("stays passed over if it expired under an earlier release", async () => {
    const box = await afterOutage();
    await box.db.proposal.updateMany({ data: { status: "expired" } });
    await box.run("2021-03-06T09:00");
    expect(await box.last("TOP")).toBe("2021-03-05 100.00");
    await expect(box.pass("ALL-2021-02")).rejects.toThrow("has expired");
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });
});

describe("skipping a review", () => {
  it("is material discretion, which clients, oversight, the evidence and the audit all see", async () => {
    const box = await withKey(await afterOutage());
    await box.pass("ALL-2021-02");
    const id = await box.skip(["TOP"]);
    await box.act("operator", "submit", [id]);
    await box.act("supervisor", "approve", [id]);
    expect(await box.last("TOP")).toBe("2021-02-27 100.00");
    await box.act("oversight", "approve", [id]);
    expect(await box.last("TOP")).toBe("2021-03-05 100.00");
    expect((await box.proposal("TOP-2021-02")).status).toBe("skipped");
    await expect(box.pass("TOP-2021-02")).rejects.toThrow("was skipped");
    await expect(proposeRevocation(box.as("operator"), id, "A mistake.")).rejects.toThrow("has run its course");

    expect((await box.notices("TOP"))[0]!.title).toBe("The February 2021 review is skipped");
    const [logged] = await readLog(box.as("oversight"));
    expect(logged).toMatchObject({ id, class: "material", subject: "skip", wasApplied: true, from: "2021-02-28" });
    // 100 for 110, and A stays in place of B.
    expect([Number(logged!.basisPoints).toFixed(0), logged!.turnover]).toEqual(["909", "1"]);
    const { sections } = await readPack(box.as("oversight"), { from: "2021-03-01", through: "2021-03-05" });
    expect(sections[0]!.items).toMatchObject([{ id, title: "Skip the February 2021 review" }]);

    const file = await box.closeFile("TOP");
    expect(file.discretion).toMatchObject([{ override: { id, kind: "skip" } }]);
    expect(file.approvals.filter(({ proposal }) => proposal === id)).toHaveLength(3);
    expect(failuresOf(file)).toEqual({});
    expect(await discrepanciesIn(box.db)).toEqual([]);

    await box.load("2021-03-26T20:00", market("2021-03-26"));
    await box.db.proposal.update({ where: { id: "TOP-2021-03" }, data: { status: "skipped" } });
    expect(await discrepanciesIn(box.db)).toEqual([
      "review TOP-2021-03: It counts as skipped, and no override skips it.",
    ]);
  });

  it("takes the indices built on it along, and comes too late for one that is approved or over", async () => {
    const box = await afterOutage();
    await expect(box.skip(["ALL"])).rejects.toThrow("TOP is built on the February 2021 review of ALL");
    await expect(box.skip(["TOP"], "2021-01")).rejects.toThrow("has no January 2021 review that is still");
    const [late, both] = [await box.skip(["ALL", "TOP"]), await box.skip(["ALL", "TOP"])];
    await box.pass(both);
    expect(await box.last("TOP")).toBe("2021-03-05 100.00");
    await expect(box.pass(late)).rejects.toThrow("has no February 2021 review");

    await box.load("2021-03-26T20:00", market("2021-03-26"));
    await box.pass("ALL-2021-03", "TOP-2021-03");
    await expect(box.skip(["TOP"], "2021-03")).rejects.toThrow("is already decided");
  });

  it("can be decided before the review opens, which it then never does", async () => {
    const box = await runningOf([ALL, TOP], "2021-02-10T08:00", market("2021-02-09"));
    const justification = { category: "not-covered", clause: "5", reason: "Why.", plausibility: "Checked." } as const;
    const input = { ...justification, subject: "skip" as const, month: "2021-02", scope: ["ALL", "TOP"] };
    await box.pass(await proposeOverride(box.as("operator"), input));
    await box.load("2021-03-05T20:00", market("2021-03-05"));
    expect(await box.last("TOP")).toBe("2021-03-05 100.00");
    expect(await box.db.proposal.count({ where: { kind: "review" } })).toBe(0);
  });
});
