import { beforeEach, describe, expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { ledgerFacets, readLedger, readLedgerEntry } from "../../assurance/ledger-entries";
import { timelineOf } from "../../ledger/timeline";
import { writing } from "../../platform/context";
import { sandboxOf } from "../../testing/sandbox";
import { complain, MOST_A_DAY } from "./complain";
import { conflictAmong, standingConflicts } from "./conflicts";
import { addEntry, takeStep } from "./keep";
import { licenseeAddresses } from "./licences";
import { reviewStandings } from "./methodology-reviews";
import { dutiesOf, listDuties, readEntry, readRegister } from "./read-registers";
import { REGISTERS } from "./registers";

const REVIEW = "MVDA-2021-03";
const TODAY = "2021-03-26" as Day;

let box: Awaited<ReturnType<typeof sandboxOf>>;
beforeEach(async () => {
  box = await sandboxOf();
});

const idOf = (name: string) => box.as(name).actor!.id;
const registerOf = (id: string) => REGISTERS.find(({ prefix }) => id.startsWith(prefix))!.name;
const read = (id: string, name = "auditor") => readEntry(box.as(name), registerOf(id), id);
async function step(name: string, id: string, step: string, values: object = {}) {
  await takeStep(box.as(name), { register: registerOf(id), id, step, values, seen: (await read(id)).history.length });
}

describe("an action", () => {
  const asked = () => ({ title: "Ask the source", owner: idOf("operator"), due: "2021-04-01" });

  it("is its owner's duty until they complete it, and keeps every change", async () => {
    const id = await addEntry(box.as("oversight"), "actions", {
      about: REVIEW,
      title: "Ask\n again",
      owner: idOf("operator"),
      due: TODAY,
    });
    await step("oversight", id, "amend", { ...asked(), title: "Ask again" });
    expect(await dutiesOf(box.as("operator"))).toMatchObject([
      { title: "Ask again", due: "2021-04-01", href: `/console/oversight/actions/${id}` },
    ]);
    await expect(step("operator", id, "amend", asked())).rejects.toThrow("Only compliance or oversight");
    await expect(step("oversight", id, "complete", { done: "Asked." })).rejects.toThrow("Only Sample operator");
    await expect(step("auditor", id, "complete", { done: "Asked." })).rejects.toThrow("may not change a register");
    await step("operator", id, "complete", { done: "Asked." });
    await expect(step("oversight", id, "amend", asked())).rejects.toThrow("is closed, as done");

    expect(await dutiesOf(box.as("operator"))).toEqual([]);
    const [action] = (await readRegister(box.as("auditor"), "actions")).filter(({ values }) => values.about === REVIEW);
    expect(action!.history.map(({ values }) => values.due)).toEqual([TODAY, "2021-04-01", undefined]);
    expect((await timelineOf(box.db, id)).map(({ text }) => text)).toEqual([
      "asked for an action: Ask again",
      "amended the action: Ask again",
      "completed the action: Ask again",
    ]);
    await expect(box.db.registerStep.deleteMany()).rejects.toThrow();
  });

  it("takes only one of two changes made from the same screen", async () => {
    const id = await addEntry(box.as("oversight"), "actions", asked());
    const amend = (due: string) =>
      takeStep(box.as("compliance"), { register: "actions", id, step: "amend", seen: 1, values: { ...asked(), due } });
    const results = await Promise.allSettled([amend("2021-05-01"), amend("2021-06-01")]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    await expect(step("oversight", id, "constructor")).rejects.toThrow("has no step");
  });

  it("is refused with the cause of what is wrong", async () => {
    const cases = [
      [{ title: " " }, "“What is to be done” is missing"],
      [{ title: "x".repeat(201) }, "longer than 200"],
      [{ title: "a\0b" }, "not text"],
      [{ due: "2021-02-30" }, "must be a date"],
      [{ due: "2021-03-25" }, "cannot be before today"],
      [{ owner: "nobody" }, "enabled account"],
      [{ about: "OV-9999" }, "nothing on record has that id"],
    ] as const;
    for (const [change, message] of cases) {
      await expect(addEntry(box.as("oversight"), "actions", { ...asked(), ...change })).rejects.toThrow(message);
    }
  });
});

describe("a conflict", () => {
  it("bars the person who declared it, on what it names, until someone else ends it", async () => {
    const declare = (assets: string) =>
      addEntry(box.as("compliance"), "conflicts", { interest: "I hold some.", assets, owner: idOf("board") });
    await expect(declare("RISR")).rejects.toThrow('There is no asset "RISR"');
    const id = await declare("riser, F");
    const barring = (name: string, assets: string[], day = TODAY) =>
      standingConflicts(box.db, box.as(name).actor!, day).then((own) =>
        conflictAmong(own, { tickers: ["MVDA"], assets }),
      );
    expect(await barring("compliance", ["BTC", "RISER"])).toContain(`conflict of interest in RISER (${id})`);
    expect(await barring("compliance", ["BTC"])).toBeUndefined();
    expect(await barring("compliance", ["RISER"], "2021-03-25" as Day)).toBeUndefined();
    expect(await barring("board", ["RISER"])).toBeUndefined();
    expect(JSON.stringify(await read(id, "operator"))).not.toContain("I hold");

    for (const name of ["compliance", "supervisor"]) {
      await expect(step(name, id, "end", { reason: "Sold." })).rejects.toThrow("other than Sample compliance");
    }
    await step("compliance", id, "confirm");
    await step("oversight", id, "end", { reason: "Sold." });
    expect(await barring("compliance", ["RISER"])).toBeUndefined();
  });
});

describe("a complaint", () => {
  const complaint = { name: "A. Holder", email: "Holder@example.com", complaint: "Too late.", indices: ["MVDA"] };
  const assign = (id: string, name: string, about = "") =>
    step("oversight", id, "assign", { owner: idOf(name), due: "2021-04-09", about });
  const outcome = { outcome: "Upheld", findings: "It was late.", answer: "You are right." };

  it("is answered by someone who was not involved, and its sender stays out of the ledger", async () => {
    await box.pass(REVIEW);
    const id = await complain(box.as("client"), complaint, "192.0.2.1");
    expect((await dutiesOf(box.as("compliance"))).find((duty) => duty.id === id)?.due).toBe("2021-04-25");
    await expect(assign(id, "operator")).rejects.toThrow(`Sample operator submitted ${REVIEW}`);
    await expect(assign(id, "supervisor")).rejects.toThrow(`Sample supervisor approved ${REVIEW}`);
    await assign(id, "board");
    await addEntry(box.as("board"), "conflicts", { interest: "I have bought some.", assets: "BTC" });
    await expect(step("board", id, "resolve", outcome)).rejects.toThrow("conflict of interest in BTC");
    expect(await box.db.mail.count({ where: { about: id } })).toBe(0);

    await assign(id, "index-owner");
    expect((await read(id, "index-owner")).values.name).toBe("A. Holder");
    await step("index-owner", id, "resolve", outcome);
    const mail = await box.db.mail.findFirstOrThrow({ where: { about: id } });
    expect(mail).toMatchObject({
      recipient: "holder@example.com",
      text: expect.stringMatching(/upheld\.\s+You are right/),
    });
    expect(mail.text).not.toContain("It was late");
    const personal = /holder|too late|sample client|192\.0|you are right/i;
    expect(JSON.stringify(await box.db.ledgerEntry.findMany({ where: { subject: id } }))).not.toMatch(personal);
    expect(JSON.stringify(await read(id, "operator"))).not.toMatch(personal);
  });

  it("stays about a proposal once that has been named, and can be closed unanswered", async () => {
    await box.pass(REVIEW);
    const id = await complain(box.visitor, { ...complaint, indices: [] }, "192.0.2.1");
    await expect(assign(id, "supervisor", REVIEW)).rejects.toThrow("not involved");
    await assign(id, "index-owner", REVIEW);
    await expect(assign(id, "supervisor")).rejects.toThrow("not involved");
    await step("index-owner", id, "dismiss", { reason: "It is an advertisement." });
    expect([(await read(id)).status, await box.db.mail.count({ where: { about: id } })]).toEqual(["Not answered", 0]);
  });

  it("is limited in size, by sender and in all", async () => {
    const send = (email: string, address: string) => complain(box.visitor, { ...complaint, email }, address);
    await expect(complain(box.visitor, { ...complaint, complaint: "x".repeat(10_001) }, "")).rejects.toThrow(
      "longer than 10000",
    );
    await expect(send("a@example.com\nBcc: b@example.com", "")).rejects.toThrow("must be an address");
    for (let at = 0; at < MOST_A_DAY.fromOneSender; at++) await send("keen@example.com", "192.0.2.9");
    await expect(send("KEEN@example.com", "192.0.2.10")).rejects.toThrow("a day from one sender");
    await expect(send("other@example.com", "192.0.2.9")).rejects.toThrow("a day from one sender");
    const sent = await box.db.registerStep.count({ where: { register: "complaints", number: 1 } });
    for (let at = sent; at < MOST_A_DAY.inAll; at++) await send(`${at}@example.com`, `198.51.100.${at}`);
    await expect(send("last@example.com", "203.0.113.1")).rejects.toThrow("a day in all");
    await expect(addEntry(box.as("compliance"), "complaints", complaint)).resolves.toBe("CP-0101");
  });
});

describe("a licence", () => {
  it("gives its contact for its indices, within its term, until it is ended", async () => {
    const terms = {
      licensee: "Sample fund",
      product: "a note",
      contact: "fund@example.com",
      owner: idOf("index-owner"),
      indices: ["MVDA5"],
      from: "2021-01-01",
      due: "2021-03-31",
    };
    const add = (change = {}) => addEntry(box.as("compliance"), "licences", { ...terms, ...change });
    const on = (day: string, ticker = "MVDA5") => licenseeAddresses(box.db, [ticker], day as Day);
    await expect(add({ due: "2020-12-31" })).rejects.toThrow("before the first");
    await expect(add({ indices: [] })).rejects.toThrow("“Indices” is missing");
    const id = await add();
    const found = await Promise.all([
      on("2020-12-31"),
      on("2021-01-01"),
      on("2021-03-31"),
      on("2021-04-01"),
      on(TODAY, "MVDA"),
    ]);
    expect(found).toEqual([[], [terms.contact], [terms.contact], [], []]);
    await expect(step("compliance", id, "amend", terms)).rejects.toThrow("would change nothing");
    await step("compliance", id, "amend", { ...terms, due: "" });
    expect(await on("2030-01-01")).toEqual([terms.contact]);
    await step("compliance", id, "end", { reason: "The note was redeemed." });
    expect(await on(TODAY)).toEqual([]);
  });
});

describe("what recurs", () => {
  it("makes an index due a review a year after its last", async () => {
    const plan = { title: "Annual", owner: idOf("index-owner"), due: "2021-03-01", indices: ["MVDA"] };
    const id = await addEntry(box.as("oversight"), "methodology-reviews", plan);
    expect((await listDuties(box.as("auditor")))[0]).toMatchObject({ id, isOverdue: true });
    const minutes = { held: "2021-03-02", conclusion: "No change", present: "All", minutes: "Agreed." };
    await expect(step("index-owner", id, "minute", { ...minutes, held: "2021-03-27" })).rejects.toThrow("after today");
    await step("index-owner", id, "minute", minutes);
    const dueOn = async (day: string) =>
      (await reviewStandings(box.db, day as Day)).filter(({ isDue }) => isDue).map(({ ticker }) => ticker);
    expect([await dueOn("2022-03-01"), await dueOn("2022-03-02")]).toEqual([["MVDA5"], ["MVDA", "MVDA5"]]);
  });

  it("keeps each of a provider's assessments", async () => {
    const profile = {
      name: "Sample desk",
      kind: "Contributor",
      service: "Quotes.",
      owner: idOf("operator"),
      due: TODAY,
    };
    const id = await addEntry(box.as("compliance"), "providers", profile);
    const assessment = { assessed: TODAY, findings: "Seen.", due: "2021-09-30" };
    await step("operator", id, "assess", { ...assessment, result: "Unsatisfactory" });
    await step("oversight", id, "assess", { ...assessment, result: "Satisfactory" });
    const { values, history } = await read(id);
    expect(values).toMatchObject({ result: "Satisfactory", due: "2021-09-30" });
    expect(history[1]!.values.result).toBe("Unsatisfactory");
  });
});

describe("the ledger's search", () => {
  const search = (input: object) => readLedger(box.as("auditor"), input);
  const typesOf = async (input: object) => (await search(input)).entries.map(({ type }) => type);

  it("finds by words, person, type, subject and days", async () => {
    await box.pass(REVIEW);
    expect(await typesOf({ text: "SUPERVISOR approved" })).toEqual(["proposal.approved"]);
    expect(await typesOf({ person: idOf("operator"), type: "proposal" })).toEqual(["proposal.submitted"]);
    expect(await typesOf({ person: "plumbline", subject: "mvda-2021-03" })).toEqual(["proposal.opened"]);
    expect(await typesOf({ type: "proposal.approved", from: TODAY, through: TODAY })).toHaveLength(1);
    expect(await typesOf({ type: "proposal.approved", through: "2021-03-25" })).toEqual([]);
    expect(await typesOf({ text: "%" })).toEqual([]);
    await expect(search({ from: TODAY, through: "2021-01-01" })).rejects.toThrow("before the first");
    expect((await ledgerFacets(box.as("auditor"))).people).toContainEqual({
      id: idOf("operator"),
      name: "Sample operator",
    });
  });

  it("pages through every entry once, and opens each with the hash before it", async () => {
    await writing(box.visitor, async (scope) => {
      for (let at = 0; at < 60; at++) await record(scope, "index.held", "MVDA", { problem: "A test" });
    });
    const sequences = [];
    let page = await search({ text: "e" });
    const [last, before] = page.entries;
    for (; page.older; page = await search({ text: "e", before: page.older })) sequences.push(...page.entries);
    expect([...sequences, ...page.entries].map(({ sequence }) => sequence).reverse()).toEqual(
      Array.from({ length: page.chain.entries }, (_, at) => at + 1),
    );
    expect(await readLedgerEntry(box.as("auditor"), last!.sequence)).toMatchObject({
      previous: before!.hash,
      isLast: true,
    });
    await expect(readLedgerEntry(box.as("auditor"), last!.sequence + 1)).rejects.toThrow("no entry");
  });
});
