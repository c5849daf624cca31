import { describe, expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import { marketOf } from "../../engine/testing/market";
import { indexOf } from "../../engine/testing/methodology";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import { proposeOverride } from "../../governance/overrides/propose-override";
import { readWaits } from "../../governance/proposals/waits";
import { readClientCalendar } from "../../governance/reviews/client-calendar";
import { levelsOf } from "../../publication/levels";
import { apiOf } from "../../testing/api";
import { discrepanciesIn, failuresOf, withKey } from "../../testing/proof";
import { runningOf } from "../../testing/running";

const CORE = indexOf(
  { composition: { basket: "core" }, schedule: undefined, universe: undefined, weighting: undefined },
  { ticker: "CORE" },
);
const FIRST = ["A", "B"].map((asset) => ({ date: "2021-01-31", basket: "core", asset, weight: "0.5" }));
// The index stands at 100 until C gains a tenth on 17 February, and A a fifth on the 19th.
const market = (through: string, more = {}) =>
  marketOf(
    { A: { "2021-01-01": 100, "2021-02-19": 120 }, B: 50, C: { "2021-01-01": 10, "2021-02-17": 11 } },
    { through, baskets: FIRST, ...more },
  );
const ID = "CORE-2021-02-15-list";
const WEIGHTS = "asset,weight\nA,25%\nC,75%";
const AHEAD = "effective=2021-02-15&fixed=2021-02-09";

/** It has closed through 9 February. */
async function running(history = market("2021-02-09")) {
  const box = await withKey(await runningOf([CORE], "2021-02-10T08:00", history));
  const api = apiOf(box);
  const post = async (route: string, text: string, query: string) =>
    (await api("operator", `POST /indices/CORE/${route}?${query}`, text, { "content-type": "text/csv" })).json;
  return {
    ...box,
    api,
    preview: (text: string, query = AHEAD) => post("lists/previews", text, query),
    enter: (text: string, query = AHEAD) => post("lists", text, query),
    through: (day: string) => box.load(`${day}T20:00`, market(day)),
    standings: async () =>
      (await api("operator", "GET /indices/CORE/lists")).json.lists.map((one) => `${one.date} ${one.status}`),
    async expectProven(...reviews: string[]) {
      for (const id of reviews) expect(failuresOf(await box.reviewFile("CORE", id))).toEqual({});
      expect(failuresOf(await box.closeFile("CORE"))).toEqual({});
      expect(await discrepanciesIn(box.db)).toEqual([]);
    },
  };
}

describe("a committee's list", () => {
  it("is previewed, approved, announced, shown pro forma, carried out and proven", async () => {
    const box = await running();
    const batches = await box.db.batch.count();
    expect((await box.preview(WEIGHTS)).effect).toMatchObject({
      list: { basket: "core", date: "2021-02-15", fixed: "2021-02-09", by: "weight" },
      turnover: "0.75",
      changes: [
        { asset: "C", change: "added", after: "0.75" },
        { asset: "B", change: "removed", before: "0.5" },
        { asset: "A", change: "kept", before: "0.5", after: "0.25" },
      ],
    });
    expect(await box.db.batch.count()).toBe(batches);

    expect(await box.enter(WEIGHTS)).toMatchObject({ isNew: true, proposal: ID });
    expect(await box.enter(WEIGHTS)).toMatchObject({ isNew: false, proposal: ID });
    expect(await box.proposal(ID)).toMatchObject({
      title: "CORE, list of 2021-02-15",
      status: "draft",
      escalatedAt: undefined,
    });
    const known = async () => (await readClientCalendar(box.visitor)).reviews.map(({ dates }) => dates.id);
    const proForma = () => box.api("visitor", "GET /indices/CORE/files/pro-forma?format=csv");
    expect([await known(), (await proForma()).status]).toEqual([["2021-01-31-list"], 404]);

    await box.pass(ID);
    expect((await box.notices("CORE"))[0]).toMatchObject({
      effective: "2021-02-15",
      text: expect.stringContaining("1 addition and 1 deletion"),
    });
    expect(await known()).toEqual(["2021-01-31-list", "2021-02-15-list"]);
    expect((await proForma()).text).toMatch(/,C,.*0\.75.*\n.*,A,.*0\.25/s);
    expect(failuresOf(await box.reviewFile("CORE", "2021-02-15-list"))).toEqual({});

    await box.through("2021-02-20");
    expect(await box.last("CORE")).toBe("2021-02-20 112.50");
    expect(await box.standings()).toEqual(["2021-02-15 effective", "2021-01-31 adopted"]);
    await box.expectProven("2021-01-31-list", "2021-02-15-list");
  });

  it("is replaced whole by a later one for its date, which withdraws the announcement", async () => {
    const box = await running();
    await box.enter(WEIGHTS);
    await box.pass(ID);
    const other = "asset,weight\nB,0.5\nC,0.5";
    expect((await box.preview(other)).effect.replaces).toBe(true);
    await box.enter(other);
    expect(await box.proposal(ID)).toMatchObject({ status: "draft", approvals: [] });
    expect((await box.notices("CORE"))[0]!.title).toContain("Withdrawn");
    expect(await box.enter(WEIGHTS)).toMatchObject({ isNew: true });

    await box.through("2021-02-20");
    expect(await readWaits(box.as("operator"))).toMatchObject([
      { proposal: ID, reason: expect.stringContaining("wait for the list of 2021-02-15") },
    ]);
    await box.pass(ID);
    expect(await box.last("CORE")).toBe("2021-02-20 112.50");
    await box.expectProven("2021-02-15-list");
  });

  it("may come after a later one, be set on its own close, or be skipped", async () => {
    const box = await running();
    await box.enter("asset,weight\nB,1", "effective=2021-02-18&fixed=2021-02-09");
    expect(await box.enter(WEIGHTS, "effective=2021-02-15")).not.toHaveProperty("proposal");
    expect(await box.standings()).toEqual(["2021-02-18 draft", "2021-02-15 scheduled", "2021-01-31 adopted"]);
    await box.through("2021-02-16");
    expect(await box.last("CORE")).toBe("2021-02-14 100.00");
    await box.pass(ID);
    const skip = await proposeOverride(box.as("operator"), {
      ...{ subject: "skip", month: "2021-02", scope: ["CORE"], category: "not-covered", clause: "5" },
      reason: "The committee took it back.",
      plausibility: "Its minutes confirm it.",
    });
    await box.pass(skip);
    await box.through("2021-02-20");
    expect(await box.last("CORE")).toBe("2021-02-20 112.50");
    expect(await box.standings()).toEqual(["2021-02-18 skipped", "2021-02-15 effective", "2021-01-31 adopted"]);
    expect((await box.preview(WEIGHTS, "effective=2021-02-18")).refusal).toContain("is skipped");
    await box.expectProven("2021-02-15-list");
  });

  it.each([
    ["rerun", "112.50", "effective"],
    ["stand", "110.00", "unused"],
  ] as const)("for a date that has closed is for a correction to decide: %s", async (resolution, level, status) => {
    const box = await running();
    await box.through("2021-02-20");
    const past = "effective=2021-02-15&fixed=2021-01-20";
    expect((await box.preview(WEIGHTS, past)).effect.isLate).toBe(true);
    expect((await box.enter(WEIGHTS, past)).detail).toContain("has closed 2021-02-15 without this list");
    const { correction } = await box.enter(WEIGHTS, `${past}&correction=true`);
    expect(await box.last("CORE")).toBe("2021-02-20 110.00");
    await resolveCorrection(box.as("operator"), correction, { resolution, reason: "The list was held up." });
    await box.pass(correction);
    await box.through("2021-02-22");
    expect(await box.last("CORE")).toBe(`2021-02-22 ${level}`);
    expect((await box.standings())[0]).toBe(`2021-02-15 ${status}`);
    await box.expectProven(...(resolution === "rerun" ? ["2021-02-15-list"] : []));
  });

  it("is read from a fund's holdings, whose shares follow a split until they take effect", async () => {
    const split = (through: string) =>
      marketOf(
        { A: { "2021-01-01": 100, "2021-02-12": 50, "2021-02-19": 60 }, B: 50, C: 10 },
        { through, baskets: FIRST, events: ["2021-02-12,A,split,2"] },
      );
    const box = await running(split("2021-02-09"));
    const holdings = [
      "Holdings Date,Holding Ticker,Name,Shares,Weight,Asset Class",
      "2021-02-08,A,Alpha,30,74.9,Equity",
      "2021-02-08,C,Gamma,100,25.0,Equity",
      "2021-02-08,USD,US Dollar,4,0.1,Cash",
    ].join("\n");
    const { id } = await box.db.proposal.findFirstOrThrow({ where: { kind: "event" } });
    expect((await box.preview(holdings, "effective=2021-02-15")).refusal).toContain(`${id} would change those of A`);
    await box.pass(id);
    const { effect, notes } = await box.preview(holdings, "effective=2021-02-15");
    expect(effect).toMatchObject({
      list: { fixed: "2021-02-09", by: "shares" },
      changes: [{}, { after: "0.25" }, { after: "0.75" }],
    });
    expect(notes.join()).toMatch(/cash.*adjusted for its splits/);
    await box.enter(holdings, "effective=2021-02-15");
    await box.pass(ID);
    expect((await box.api("visitor", "GET /indices/CORE/files/pro-forma?format=csv")).text).toMatch(/,A,.*,30,/);
    await box.load("2021-02-20T20:00", split("2021-02-20"));
    expect(await box.last("CORE")).toBe("2021-02-20 115.00");
    await box.expectProven("2021-02-15-list");
  });

  it("gives an index its history, as a back-test has it", async () => {
    const box = await running(market("2021-02-09", { baskets: [] }));
    expect((await box.report("CORE")).reason).toContain("no list of the basket core");
    await box.enter("asset,weight\nA,0.5\nB,0.5", "effective=2021-01-31");
    const { closes } = calculate({ indices: [CORE], market: market("2021-02-09"), through: "2021-02-09" }).get("CORE");
    expect(await levelsOf(box.db, "CORE")).toEqual(closes.map(({ day, level }) => ({ date: day, level })));
  });

  it("is refused with the cause, and nothing is stored", async () => {
    const box = await running();
    const batches = await box.db.batch.count();
    for (const [text, query, cause] of [
      ["asset,weight\nA,0.5\nZ,0.5", AHEAD, "names Z, of which there is no record"],
      ["asset,weight\nA,0.5\nB,0.4", AHEAD, "add up to 90%"],
      ["asset\nA\nB", AHEAD, "gives neither weights nor shares"],
      ["asset,weight\n", AHEAD, "upload"],
      ["date,asset,weight\n2021-02-15,A,1\n2021-02-16,B,1", "", "has several lists"],
      [WEIGHTS, "effective=2021-02-15&fixed=2021-02-16", "after it takes effect"],
      [WEIGHTS, "effective=2031-02-15", "at most 93 days ahead"],
      [WEIGHTS, "", "has no date column"],
    ]) {
      expect((await box.enter(text, query)).detail).toContain(cause);
    }
    expect(await box.db.batch.count()).toBe(batches);
  });
});
