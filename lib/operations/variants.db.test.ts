import { expect, it } from "vitest";
import { readGuide } from "../assurance/guide/read-guide";
import { positionAfter } from "../calculation/changes";
import { loadIndex } from "../calculation/indices";
import { loadIndexStates } from "../calculation/index-state";
import { addDays, type Day } from "../core/time/day";
import { calculate } from "../engine/calculate";
import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { FIRST_DAY } from "../engine/testing/market";
import { largest } from "../engine/testing/methodology";
import { resolveCorrection } from "../governance/corrections/resolve-correction";
import { workOutBackTest } from "../governance/methodology/impact/work-out";
import { proposeCessation } from "../governance/methodology/propose-cessation";
import { proposeLaunch } from "../governance/methodology/propose-launch";
import { readLifecycleProposal } from "../governance/methodology/read-proposals";
import { findProposals } from "../governance/proposals/store";
import { addEntry } from "../governance/registers/keep";
import { writing } from "../platform/context";
import { readableTickers, tickersReadableBy } from "../publication/audience";
import { changeVisibility } from "../publication/index-visibility";
import { levelsOf } from "../publication/levels";
import { search } from "../publication/search";
import { apiOf } from "../testing/api";
import { changesOf } from "../testing/changes";
import { importMarket } from "../testing/import-market";
import { deskOf } from "../testing/overrides";
import { discrepanciesIn, failuresOf, withKey } from "../testing/proof";
import { reportCloses } from "./monitoring/closes";
import { loadPositions } from "./real-time/positions";

// The three largest of five stocks. March's review, on the data of the 25th, puts RISER in place of C after the 31st.
const marketWith = (facts: string[]) =>
  stocksOf(
    {
      A: { "2021-01-01": 100, "2021-02-10": 98, "2021-03-15": 104, "2021-04-06": 107 },
      B: { "2021-01-01": 80, "2021-03-29": 78 },
      C: 60,
      D: 40,
      RISER: { "2021-01-01": 55, "2021-03-10": 63, "2021-04-05": 66 },
    },
    {
      events: ["2021-02-10,A,dividend,,2", "2021-03-29,B,dividend,,2"],
      facts,
      fx: Array.from({ length: 120 }, (_, at) => ({
        date: addDays(FIRST_DAY, at),
        currency: "EUR",
        usd: at < 63 ? "1.25" : "1.22",
      })),
    },
  );
const [TAX_OF_A, TAX_OF_B] = ["2021-01-01,A,withholding_tax,0.3", "2021-01-01,B,withholding_tax,0.15"];
const market = marketWith([TAX_OF_A, TAX_OF_B]);
const GROSS = { ticker: "MAINT", returnType: "gross" };
const NET = { ticker: "MAINNE", returnType: "net", currency: "EUR", name: "Main net in euros" };
const TICKERS = ["MAIN", "MAINT", "MAINNE"];

const RULES = { selection: largest(3), weighting: [{ step: "market-cap" }], formula: { kind: "laspeyres" } };
const documentWith = (header: object) => stockIndexOf(RULES, { ticker: "MAIN", ...header });
/** The levels of an index of its own with a variant's settings. */
const levelsAlone = (header: object, through: string) =>
  [...calculate({ indices: [documentWith(header)], market, through: through as Day }).values()][0]!.closes.map(
    ({ day, level }) => ({ date: day, level }),
  );

async function start(variants: object[] | undefined, options: Parameters<typeof deskOf>[0] = {}) {
  const box = await withKey(await deskOf({ market, indices: [documentWith({ variants })], ...options }));
  const lastDays = async () => {
    const states = await loadIndexStates(box.db);
    return TICKERS.map((ticker) => states.get(ticker)?.state.day);
  };
  return { ...box, ...changesOf(box), lastDays, api: apiOf(box) };
}

it("takes three series through one review, one override and one correction, each with its evidence", async () => {
  const box = await start([GROSS, NET]);
  const { db, api } = box;
  expect((await findProposals(db, { kind: "review" })).map(({ id }) => id)).toEqual(["MAIN-2021-03"]);
  await addEntry(box.as("second-supervisor"), "conflicts", { interest: "I hold a fund on it.", indices: ["MAINNE"] });
  await box.act("operator", "submit", ["MAIN-2021-03"]);
  await expect(box.act("second-supervisor", "approve", ["MAIN-2021-03"])).rejects.toThrow("interest in MAINNE");
  await box.act("supervisor", "approve", ["MAIN-2021-03"]);
  await box.move("2021-03-29");
  expect((await box.notices("MAINNE"))[0]).toMatchObject({ kind: "review", tickers: TICKERS });
  expect((await api("visitor", "GET /indices/MAINNE/files/pro-forma")).text).toContain("RISER");
  const { open } = await writing(box.visitor, loadPositions);
  expect(open.map(({ index }) => index.ticker)).toEqual(TICKERS);

  await box.move("2021-04-08");
  expect(await levelsOf(db, "MAINT")).toEqual(levelsAlone(GROSS, "2021-04-07"));
  expect(await levelsOf(db, "MAINNE")).toEqual(levelsAlone(NET, "2021-04-07"));
  expect((await api("visitor", "GET /indices/MAINT/files/next-open?date=2021-03-31")).text).toContain("RISER");
  expect((await api("visitor", "GET /indices/MAINNE")).json).toMatchObject({
    name: NET.name,
    currency: "EUR",
    variantOf: "MAIN",
    variants: ["MAINT", "MAINNE"],
  });
  expect((await search(box.visitor, "euros")).map(({ id }) => id)).toEqual(["MAINNE"]);
  const { paper } = await readGuide(box.visitor, "MAINNE");
  expect(JSON.stringify(paper.sections.find(({ title }) => title === "Variants"))).toMatch(
    /Net total return, EUR.*tax/,
  );

  // Naming any series overrides the whole document.
  const from = "2021-04-02";
  const id = await box.apply({ subject: "price", scope: ["MAINT"], asset: "A", from, through: from, value: "110" });
  expect((await box.view(id)).effects.map(({ ticker }) => ticker)).toEqual(TICKERS);
  expect((await box.proposal("COR-0001")).tickers).toEqual(TICKERS);
  const before = await box.level("MAINNE", from);
  await resolveCorrection(box.as("operator"), "COR-0001", { resolution: "restate", reason: "A price was wrong." });
  await box.signOff("COR-0001");
  expect(Number(await box.level("MAINNE", from)) / Number(before)).toBeCloseTo((110 + 78 + 63) / (104 + 78 + 63), 3);

  const file = await box.closeFile("MAINNE", from);
  expect(file).toMatchObject({ index: "MAINNE", correction: "COR-0001", review: { proposal: "MAIN-2021-03" } });
  expect([failuresOf(file), failuresOf(await box.reviewFile("MAINT", "2021-03"))]).toEqual([{}, {}]);
  expect(Object.keys(failuresOf({ ...file, index: "MAINT" }))).toEqual(
    expect.arrayContaining(["level", "publication"]),
  );
  expect(Object.keys(failuresOf({ ...file, index: "OTHER" }))).toContain("methodology");
  expect(await discrepanciesIn(db)).toEqual([]);
});

it("gives every series a review that is run again, also one whose levels it does not move", async () => {
  const box = await start([{ ...GROSS, base: { value: 1_000_000 } }], { asOf: "2021-04-08" });
  const [from, levels] = ["2021-03-25", await levelsOf(box.db, "MAIN")];
  await box.apply({ subject: "supply", scope: ["MAIN"], asset: "RISER", from, through: from, value: "1000100" });
  expect((await box.proposal("COR-0001")).tickers).toEqual(["MAINT"]);
  await resolveCorrection(box.as("operator"), "COR-0001", { resolution: "rerun", reason: "A supply was wrong." });
  await box.signOff("COR-0001");

  for (const ticker of ["MAIN", "MAINT"]) {
    const { holdings } = (await positionAfter(box.db, ticker, "2021-04-07" as Day))!;
    expect(holdings.find(({ asset }) => asset === "RISER")!.quantity).toBe("1000100");
  }
  expect(await levelsOf(box.db, "MAIN")).toEqual(levels);
  expect(failuresOf(await box.closeFile("MAINT", "2021-04-07"))).toEqual({});
  expect(await discrepanciesIn(box.db)).toEqual([]);
});

it("holds a variant alone, which later follows the rebalance that it missed", async () => {
  const box = await start([GROSS, NET], { market: marketWith([TAX_OF_A]) });
  await box.move("2021-04-08", true);
  expect(await box.lastDays()).toEqual(["2021-04-07", "2021-04-07", "2021-03-28"]);
  expect((await box.proposal("MAIN-2021-03")).status).toBe("effective");

  const tax = stocksOf({}, { facts: [TAX_OF_B] });
  await writing(box.as("operator"), (scope) => importMarket(scope, tax, { source: "a test" }));
  await box.move("2021-04-09");
  expect(await levelsOf(box.db, "MAINNE")).toEqual(levelsAlone(NET, "2021-04-08"));
  expect(await discrepanciesIn(box.db)).toEqual([]);
});

it("holds every variant while its main index is held, or waits for its review", async () => {
  const box = await start([GROSS, NET]);
  await box.db.$executeRaw`ALTER TABLE "Close" ADD CONSTRAINT no_room CHECK (ticker <> 'MAIN') NOT VALID`;
  await box.move("2021-03-28");
  expect(await box.lastDays()).toEqual(TICKERS.map(() => "2021-03-25"));
  expect((await writing(box.visitor, reportCloses))[1]).toMatchObject({
    status: "held",
    reason: expect.stringMatching(/^It waits for MAIN\. /),
  });
  expect((await writing(box.visitor, loadPositions)).open).toEqual([]);

  await box.db.$executeRaw`ALTER TABLE "Close" DROP CONSTRAINT no_room`;
  await box.move("2021-04-03");
  expect(await box.lastDays()).toEqual(TICKERS.map(() => "2021-03-30"));
  await box.pass("MAIN-2021-03");
  expect(await levelsOf(box.db, "MAINT")).toEqual(levelsAlone(GROSS, "2021-04-02"));
  expect(await discrepanciesIn(box.db)).toEqual([]);
});

it("adds a variant that takes the reviews as people decided them, and ceases one series or all", async () => {
  const policy = { change: { noticeDays: 3 } };
  const indices = [stockIndexOf({ ...RULES, policy }, { ticker: "MAIN", variants: [GROSS] })];
  const box = await start(undefined, { indices });
  const { db } = box;
  await box.apply({ subject: "force-in", scope: ["MAIN"], asset: "D", from: "2021-03-25", through: "2021-03-25" });
  await box.move("2021-04-02", true);
  expect(await box.held("MAINT", "2021-04-01")).toContain("D");

  await expect(box.draft("MAIN", ["ticker: MAINT", "ticker: OTHER"])).rejects.toThrow("The variant MAINT must stay");
  await expect(box.draft("MAIN", ["gross", "net"])).rejects.toThrow("The return type of MAINT cannot change");
  const id = await box.draft("MAINT", ["variants:\n", `variants:\n  - ${JSON.stringify(NET)}\n`]);
  const { backTest } = await readLifecycleProposal(box.as("operator"), id);
  expect(backTest).toMatchObject({ indices: ["MAIN", "MAINNE", "MAINT"].map((ticker) => ({ ticker })) });
  await box.sign(id);
  expect((await box.notices("MAINT"))[0]!.text).toContain("The variant “MAINNE” is added");
  await box.move("2021-04-09", true);
  expect(await box.lastDays()).toEqual(TICKERS.map(() => "2021-04-08"));
  expect(await loadIndex(db, "MAINNE")).toMatchObject({ launch: "2021-04-05" });
  expect(await box.held("MAINNE", "2021-04-01")).toEqual(await box.held("MAIN", "2021-04-01"));
  expect(failuresOf(await box.closeFile("MAINNE", "2021-04-01"))).toEqual({});

  const cease = async (ticker: string, consultedUntil: string, after: string) => {
    const end = await proposeCessation(box.as("operator"), { ticker, reason: "It has no users.", commentDays: 1 });
    await box.sign(end, 1);
    await box.move(consultedUntil, true);
    await box.act("oversight", "approve", [end]);
    await box.move(after, true);
  };
  await cease("MAINT", "2021-04-11", "2021-04-17");
  expect(await box.lastDays()).toEqual(["2021-04-16", "2021-04-14", "2021-04-16"]);
  await cease("MAIN", "2021-04-19", "2021-04-25");
  expect(await box.lastDays()).toEqual(["2021-04-22", "2021-04-14", "2021-04-22"]);
  expect(await discrepanciesIn(db)).toEqual([]);
});

it("launches a document's series together, under free tickers and for one audience", async () => {
  const box = await start([GROSS]);
  const launch = (header: object) =>
    proposeLaunch(box.as("operator"), {
      source: documentWith(header).source,
      reason: "Clients ask for it.",
      visibility: "licensed",
    });
  await expect(launch({ ticker: "NEW", variants: [GROSS] })).rejects.toThrow("MAINT already names another index");
  await expect(launch({ ticker: "MAINT" })).rejects.toThrow("MAINT already names another index");
  const variants = [GROSS, NET].map((one) => ({ ...one, ticker: one.ticker.replace("MAIN", "NEW") }));
  const id = await launch({ ticker: "NEW", variants });
  await workOutBackTest(box.visitor, id);
  await box.sign(id);
  expect(await levelsOf(box.db, "NEWNE")).toEqual(levelsAlone(NET, "2021-03-25"));

  expect(await readableTickers(box.visitor)).toEqual(["MAIN", "MAINT"]);
  await box.license(["NEWT"]);
  expect(await tickersReadableBy(box.db, "fund@example.com")).toEqual(["MAIN", "MAINT", "NEW", "NEWT", "NEWNE"]);
  await changeVisibility(box.as("administrator"), { indices: ["MAINT"], visibility: "internal", reason: "A trial." });
  expect(await readableTickers(box.visitor)).toEqual([]);
});
