import { describe, expect, it } from "vitest";
import { Market } from "../../engine/market/market";
import { stockIndexOf, stocksOf } from "../../engine/testing/equities";
import type { Timeline } from "../../engine/testing/market";
import { largest } from "../../engine/testing/methodology";
import { writing } from "../../platform/context";
import { readIndexFile } from "../../publication/files/index-file";
import { discrepanciesIn } from "../../testing/proof";
import { runningOf } from "../../testing/running";
import { receiveMarket } from "../../operations/imports/import-market";
import { importFile } from "../../operations/imports/import-file";
import { remind } from "../../operations/monitoring/remind";
import { readInbox, readProposal } from "../proposals/standing";
import { readWaits } from "../proposals/waits";
import { recordMarket } from "../../market/store/record-market";
import { importCorporateActions } from "../../operations/imports/import-corporate-actions";
import { amendCorporateAction, proposeCorporateAction } from "./propose";
import { readCorporateAction } from "./read";

// GROSS and PRICE hold A and B at equal weights, and OTHER holds C. All stand at 100 after Tuesday 9 February 2021.
const indexOf = (ticker: string, returnType: string, assets: string[], event = {}) =>
  stockIndexOf({ universe: { assets }, policy: { event } }, { ticker, returnType });
const market = (through: string, events: string[] = [], A: Timeline = 100) =>
  stocksOf({ A, B: 100, C: 100 }, { through, events });
const falling = (to: number) => ({ "2021-01-01": 100, "2021-02-12": to });
const live = (policy = {}) =>
  runningOf(
    [
      indexOf("GROSS", "gross", ["A", "B"], policy),
      indexOf("PRICE", "price", ["A", "B"], policy),
      indexOf("OTHER", "gross", ["C"]),
    ],
    "2021-02-10T08:00",
    market("2021-02-09"),
  );
type Box = Awaited<ReturnType<typeof live>>;

const DIVIDEND = "2021-02-12,A,dividend,,4";
const csv = (...rows: string[]) => ({
  name: "events.csv",
  bytes: Buffer.from(["date,asset,event,ratio,amount", ...rows].join("\n")),
});
const ahead = (box: Box, ...events: string[]) => box.load("2021-02-10T09:00", market("2021-02-09", events));
const exDay = (box: Box, events: string[] = [], to = 96) =>
  box.load("2021-02-12T22:00", market("2021-02-12", events, falling(to)));
const lasts = (box: Box) => Promise.all(["GROSS", "PRICE", "OTHER"].map(box.last));
const reasonOf = async (box: Box, id: string) =>
  (await readCorporateAction(box.as("operator"), await box.proposal(id))).reason;

describe("an ordinary dividend that is imported ahead", () => {
  it.each<[string, (box: Box) => Promise<unknown>]>([
    ["a market folder", (box) => ahead(box, DIVIDEND)],
    ["a file", (box) => importFile(box.as("operator"), { ...csv(DIVIDEND), source: "a vendor" })],
    ["a file of corporate actions", (box) => importCorporateActions(box.as("operator"), csv(DIVIDEND))],
    [
      "a feed",
      (box) =>
        writing(box.visitor, (scope) =>
          receiveMarket(scope, "a feed", { events: market("2021-02-09", [DIVIDEND]).records.events }),
        ),
    ],
  ])("from %s is published as upcoming, and applies with no approval", async (_, bring) => {
    const box = await live({ notice: { days: 2 } });
    await bring(box);
    expect(await box.db.proposal.count()).toBe(0);
    await box.load("2021-02-11T22:00", market("2021-02-11"));
    const rowsOf = async (kind: "events" | "next-open") =>
      (await readIndexFile(box.as("operator"), "GROSS", kind)).rows;
    expect(await rowsOf("events")).toContainEqual(
      expect.objectContaining({ event: "dividend", asset: "A", effective_date: "2021-02-12", amount: "4" }),
    );
    expect(await rowsOf("next-open")).toContainEqual(expect.objectContaining({ asset: "A", price: "96" }));
    await exDay(box, [DIVIDEND]);
    expect(await lasts(box)).toEqual(["2021-02-12 100.00", "2021-02-12 98.00", "2021-02-12 100.00"]);
  });

  it("is revised by its source", async () => {
    const box = await live();
    await ahead(box, "2021-02-12,A,dividend,,3");
    await ahead(box, DIVIDEND);
    await exDay(box);
    expect(await box.last("GROSS")).toBe("2021-02-12 100.00");
  });

  it.each([
    [{ notice: { days: 3 } }, [DIVIDEND], "less than the 3 days of notice that GROSS gives"],
    [{ approveImported: true }, [DIVIDEND], "The policy of GROSS asks for an approval"],
    [{}, ["2021-02-12,A,dividend,,40"], "It is 40.0% of the last price, 100."],
    [{}, ["2021-01-05,A,dividend,,0.4", DIVIDEND], "over 5 times the dividend of 2021-01-05"],
    [{}, [DIVIDEND, "2021-02-16,A,dividend,,4"], "another dividend on 2021-02-16"],
  ])("becomes a draft under %j, given %j", async (policy, events, why) => {
    const box = await live(policy);
    const { drafts } = await ahead(box, ...events);
    expect(await reasonOf(box, drafts[0]!)).toContain(why);
    expect(await box.db.marketRecord.count({ where: { kind: "events", day: { gt: new Date("2021-02-10") } } })).toBe(0);
  });

  it("is taken at any size once it is checked, and refused on an asset that nobody knows", async () => {
    const box = await live();
    const events = market("2021-02-09", ["2021-02-12,A,dividend,,40"]).records.events;
    const checked = new Market(new Map(), { events: events.map((event) => ({ ...event, checked: true })) });
    expect(await box.load("2021-02-10T09:00", checked)).toMatchObject({ drafts: [], saved: { records: 1 } });
    await expect(ahead(box, "2021-02-12,NOBODY,dividend,,1")).rejects.toThrow('There is no asset "NOBODY"');
  });
});

describe("an event that is undecided at its close", () => {
  it("holds the indices that it touches, says so, and is approved late", async () => {
    const box = await live({ approveImported: true });
    await ahead(box, DIVIDEND);
    await exDay(box, [DIVIDEND]);
    await box.load("2021-02-19T22:00", market("2021-02-19", [], falling(96)));
    expect(await lasts(box)).toEqual(["2021-02-11 100.00", "2021-02-19 98.00", "2021-02-19 100.00"]);

    const reason = expect.stringContaining("wait for a decision on EV-0001, the dividend of A on 2021-02-12");
    expect(await readWaits(box.as("operator"))).toMatchObject([{ ticker: "GROSS", reason, proposal: "EV-0001" }]);
    expect(await box.report("GROSS")).toMatchObject({ status: "held", day: "2021-02-12", reason });
    await remind(box.visitor);
    const mail = await box.db.mail.findMany({ where: { recipient: "operator@example.com" } });
    expect(mail).toContainEqual(expect.objectContaining({ subject: "Late or held: GROSS", text: reason }));

    await box.pass("EV-0001");
    expect(await box.last("GROSS")).toBe("2021-02-19 100.00");
    expect((await box.proposal("EV-0001")).status).toBe("effective");
    expect((await box.notices("GROSS"))[0]!.text).toContain("applies as of its date");
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("lets the closes go as soon as it is withdrawn, and its source cannot bring it back", async () => {
    const box = await live();
    const split = "2021-02-12,A,split,2";
    await ahead(box, split);
    await exDay(box, [split], 100);
    expect(await lasts(box)).toEqual(["2021-02-11 100.00", "2021-02-11 100.00", "2021-02-12 100.00"]);
    await box.act("operator", "withdraw", ["EV-0001"], "The company has denied it.");
    expect(await box.last("GROSS")).toBe("2021-02-12 100.00");
    expect(await exDay(box, [split], 100)).toMatchObject({ saved: undefined, drafts: [], correction: undefined });
  });

  it("takes the terms of a corrected file, which brings the day's prices too", async () => {
    const box = await live();
    await ahead(box, "2021-02-12,A,dividend,,40");
    await box.act("operator", "submit", ["EV-0001"]);
    expect(await exDay(box, [DIVIDEND])).toMatchObject({ drafts: ["EV-0001"] });
    expect(await lasts(box)).toEqual(["2021-02-11 100.00", "2021-02-12 98.00", "2021-02-12 100.00"]);
    expect((await box.proposal("EV-0001")).status).toBe("draft");
    await box.pass("EV-0001");
    expect(await box.last("GROSS")).toBe("2021-02-12 100.00");
    expect(await discrepanciesIn(box.db)).toEqual([]);
  });

  it("keeps a person's amendment, and takes the prices of a source that repeats the old terms", async () => {
    const box = await live();
    const wrong = "2021-02-12,A,dividend,,40";
    await ahead(box, wrong);
    const terms = { event: "dividend", asset: "A", date: "2021-02-12", amount: "4", reason: "As declared." } as const;
    await amendCorporateAction(box.as("operator"), await box.proposal("EV-0001"), terms);
    await expect(exDay(box, ["2021-02-12,A,dividend,,5"])).rejects.toThrow("Amend EV-0001");
    expect(await exDay(box, [wrong])).toMatchObject({ drafts: [] });
    await box.pass("EV-0001");
    expect(await exDay(box, [wrong])).toMatchObject({ drafts: [], correction: undefined });
    expect(await lasts(box)).toEqual(["2021-02-12 100.00", "2021-02-12 98.00", "2021-02-12 100.00"]);
  });

  it("holds from the day of its like on record, which its source may have moved", async () => {
    const box = await live();
    await ahead(box, "2021-02-11,A,dividend,,4");
    expect((await ahead(box, DIVIDEND)).drafts).toEqual(["EV-0001"]);
    await exDay(box);
    expect(await box.last("GROSS")).toBe("2021-02-10 100.00");
  });

  it("needs a reasoned exception once the notice has run out, which can be given late", async () => {
    const box = await live({ notice: { days: 3 } });
    await ahead(box, DIVIDEND);
    await exDay(box);
    await expect(box.pass("EV-0001")).rejects.toThrow("give the reason for an exception");
    const entry = { event: "dividend", asset: "A", date: "2021-02-12", amount: "4", reason: "Declared." } as const;
    await amendCorporateAction(box.as("operator"), await box.proposal("EV-0001"), {
      ...entry,
      exception: "It came late.",
    });
    await box.pass("EV-0001");
    expect(await box.last("GROSS")).toBe("2021-02-12 100.00");
  });

  it("holds the rebalance that would take its asset on", async () => {
    const top = stockIndexOf({ selection: largest(1), weighting: [{ step: "market-cap" }] });
    const rows = (through: string, events: string[] = []) =>
      stocksOf({ A: 100, B: { "2021-01-01": 90, "2021-02-10": 101 } }, { through, events });
    const box = await runningOf([top], "2021-02-23T08:00", rows("2021-02-22"));
    await box.pass("TEST-2021-02");
    await box.load("2021-02-23T09:00", rows("2021-02-22", ["2021-02-24,B,delisting"]));
    await box.load("2021-03-02T22:00", rows("2021-03-02"));
    expect(await box.last("TEST")).toBe("2021-02-27 100.00");
    // Approved late, it still sends back the review that chose B.
    await box.pass("EV-0001");
    await box.pass("TEST-2021-02");
    expect((await readIndexFile(box.as("operator"), "TEST", "closing")).rows).toMatchObject([
      { date: "2021-03-02", asset: "A" },
    ]);
  });
});

describe("an index that is catching up", () => {
  it.each([
    [DIVIDEND, 96],
    ["2021-02-12,A,split,2", 50],
    ["2021-02-12,A,special_dividend,,15", 85],
  ])("takes %s with the day's prices, whatever its notice", async (event, price) => {
    const box = await live({ notice: { days: 3 } });
    const withTax = stocksOf({}, { facts: ["2021-02-10,A,withholding_tax,0"] });
    await box.load("2021-02-10T09:00", withTax);
    expect(await exDay(box, [event], price)).toMatchObject({ drafts: [], correction: undefined });
    expect(await box.last("GROSS")).toBe("2021-02-12 100.00");
  });

  it.each([
    [{}, "2021-02-12,A,delete"],
    [{}, "2021-02-12,A,insolvency,,1"],
    [{}, "2021-02-12,A,dividend,,40"],
    [{ approveImported: true }, DIVIDEND],
  ])("under %j takes the prices, and waits for people on %s", async (policy, event) => {
    const box = await live(policy);
    expect((await exDay(box, [event])).drafts).toEqual(["EV-0001"]);
    expect([await box.last("GROSS"), await box.last("OTHER")]).toEqual(["2021-02-11 100.00", "2021-02-12 100.00"]);
  });

  it("opens a correction for a dividend of a day that it has closed", async () => {
    const box = await live();
    await exDay(box);
    expect(await exDay(box, [DIVIDEND])).toMatchObject({ drafts: [], correction: "COR-0001" });
  });
});

describe("what cannot be calculated", () => {
  const broken = (box: Box, ...events: string[]) =>
    writing(box.visitor, (scope) => recordMarket(scope, market("2021-02-09", events), { source: "a mistake" }));
  const split = { event: "split", asset: "B", date: "2021-02-18", ratio: "2", reason: "Announced." } as const;

  it("blocks an event on an index that stops before it", async () => {
    const box = await live();
    await broken(box, "2021-02-12,A,dividend,,400");
    const id = await proposeCorporateAction(box.as("operator"), split);
    await expect(box.pass(id)).rejects.toThrow(/GROSS could not be calculated. It stops before .* worth nothing/);
  });

  it("blocks an event on an asset that an index may have taken on by then", async () => {
    const box = await live();
    await broken(box, "2021-02-12,C,dividend,,400", "2021-02-16,C,spin_off,1,,B");
    const id = await proposeCorporateAction(box.as("operator"), split);
    const fault = expect.stringMatching(/^Whether OTHER holds B by then could not be calculated.* worth nothing/);
    expect((await readProposal(box.as("operator"), id)).faults).toEqual([fault]);
    await expect(box.pass(id)).rejects.toThrow("Whether OTHER holds B");
  });
});

describe("the inbox", () => {
  it("shows the faults that were stored as the inputs last changed, and reads no market data", async () => {
    const box = await live({ approveImported: true, notice: { days: 2 } });
    await ahead(box, DIVIDEND);
    const faults = async () => {
      const read: string[] = [];
      const db = new Proxy(box.db, { get: (target, key: "proposal") => (read.push(key), target[key]) });
      const [standing] = await readInbox({ ...box.as("operator"), db });
      // The other two tell of conflicts of interest, and of what was sent back.
      expect(new Set(read)).toEqual(new Set(["proposal", "registerStep", "ledgerEntry"]));
      return standing!.faults;
    };
    expect(await faults()).toEqual([]);
    await box.run("2021-02-11T00:01");
    expect(await faults()).toEqual([expect.stringContaining("the earliest date is now 2021-02-13")]);

    await box.run("2021-02-11T00:02");
    expect((await box.proposal("EV-0001")).checked.at).toBe(Date.parse("2021-02-11T00:01Z"));
  });
});
