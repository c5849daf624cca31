import { describe, expect, it } from "vitest";
import { formatInstant } from "../../core/time/instant";
import { parseMethodology } from "../../methodology/parse";
import { levelsOf } from "../../publication/levels";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import type { OverrideInput } from "../overrides/entry";
import { proposeOverride } from "../overrides/propose-override";
import type { ActionInput } from "./entry";
import { importCorporateActions } from "../../operations/imports/import-corporate-actions";
import { amendCorporateAction, proposeCorporateAction } from "./propose";
import { listCorporateActions, readCorporateAction, readHolders } from "./read";
import { CRITERIA } from "./terms";

const deletion: ActionInput = { event: "delete", asset: "D", date: "2021-03-18", reason: "Trading has stopped." };
const criteria = Object.fromEntries(CRITERIA.map((name) => [name, { met: true, note: "Checked." }]));
const fork: ActionInput = { ...deletion, event: "fork", asset: "BTC", ratio: "1", other: "NEW", criteria };
const midMonth = { asOf: "2021-03-10" };

/** MVDA5 with four days' notice. */
function withNotice() {
  const [parent, child] = ["MVDA", "MVDA5"].map((ticker) => indicesNamed(ticker)[0]!);
  const source = child!.source.replace(
    / {4}policy:[^]*/,
    '    policy: { event: { notice: { cites: "5", days: 4 } } }\n',
  );
  return sandboxOf({ ...midMonth, indices: [parent!, parseMethodology(source, "test")] });
}

describe("an event", () => {
  it("shows its effect on each index that holds the asset, and has that effect once approved", async () => {
    const box = await sandboxOf(midMonth);
    const id = await proposeCorporateAction(box.as("operator"), { ...deletion, amount: "300", excludes: true });
    const { effects } = await readCorporateAction(box.as("operator"), await box.proposal(id));
    expect(effects.map(({ ticker }) => ticker)).toEqual(["MVDA", "MVDA5"]);
    // D is 600 of 3,500, and leaves at half its price: 1,000 × 3,200 / 3,500.
    expect(effects[1]).toMatchObject({ level: { without: "1000.00", with: "914.29" } });
    expect(effects[1]!.quantities.map(({ asset }) => asset)).toEqual(["D", "F"]);
    expect(await box.notices()).toEqual([]);

    await box.pass(id);
    expect((await box.notices("MVDA5")).map(({ title }) => title)).toEqual(["Deletion of D"]);
    await box.move("2021-04-01", true);
    expect((await levelsOf(box.db, "MVDA5")).find(({ date }) => date === "2021-03-18")!.level).toBe("914.29");
    expect(await box.held("MVDA5", "2021-03-18")).toEqual(["B", "BTC", "C", "E", "F"]);
    expect(await box.held("MVDA", "2021-03-31")).not.toContain("D");
    expect((await box.proposal(id)).status).toBe("effective");
  });

  it("changes nothing if it is withdrawn, and holds its close until it is decided", async () => {
    const box = await sandboxOf(midMonth);
    const withdrawn = await proposeCorporateAction(box.as("operator"), deletion);
    await box.act("operator", "withdraw", [withdrawn], "Trading has resumed.");
    const forgotten = await proposeCorporateAction(box.as("operator"), deletion);
    await box.act("operator", "submit", [forgotten]);
    await box.move("2021-03-20", true);
    expect((await levelsOf(box.db, "MVDA5")).at(-1)!.date).toBe("2021-03-17");
    await box.act("operator", "withdraw", [forgotten], "Trading has resumed.");
    expect((await levelsOf(box.db, "MVDA5")).at(-1)!.date).toBe("2021-03-19");
    expect(await box.held("MVDA5", "2021-03-19")).toContain("D");
  });

  it("is not approved by anyone who wrote it, whoever submits it", async () => {
    const box = await sandboxOf(midMonth);
    const id = await proposeCorporateAction(box.as("operator"), deletion);
    await box.act("operator", "submit", [id]);
    await amendCorporateAction(box.as("supervisor"), await box.proposal(id), { ...deletion, date: "2021-03-19" });
    expect((await box.proposal(id)).status).toBe("draft");
    await expect(box.pass(id)).rejects.toThrow("your own proposal");
  });

  it("says which reviews it will send back, leaves their rebalance out of its estimate, and then lapses them", async () => {
    const box = await sandboxOf();
    await box.pass("MVDA-2021-03", "MVDA5-2021-03");
    const propose = (change: Partial<ActionInput>) =>
      proposeCorporateAction(box.as("operator"), { ...deletion, ...change });
    const view = async (id: string) => readCorporateAction(box.as("operator"), await box.proposal(id));
    const afterwards = await view(await propose({ asset: "RISER", date: "2021-04-01" }));
    expect(afterwards).toMatchObject({ sentBack: [], tickers: ["MVDA"] });

    const id = await propose({ asset: "RISER", date: "2021-03-29" });
    const { tickers, sentBack, effects } = await view(id);
    // That MVDA5 will take it on is not yet announced, and must not show through the event's notice.
    expect(tickers).toEqual(["MVDA"]);
    expect(sentBack.map((review) => review.id)).toEqual(["MVDA-2021-03", "MVDA5-2021-03"]);
    expect(effects[0]!.changes.map(({ text }) => text)).toEqual(["RISER is deleted, and not replaced."]);
    await box.pass(id);
    for (const review of sentBack) expect((await box.proposal(review.id)).status).toBe("draft");
    expect((await view(id)).sentBack).toEqual([]);
  });

  it("reaches an index that takes the asset on through an approved event, but not through an unannounced review", async () => {
    const box = await sandboxOf();
    const propose = (change: Partial<ActionInput>) =>
      proposeCorporateAction(box.as("operator"), { ...deletion, ...change });
    const reached = async (change: Partial<ActionInput>) => (await box.proposal(await propose(change))).tickers;
    const early = await propose({ asset: "F", date: "2021-04-06" });
    await box.pass(await propose({ date: "2021-04-03" }));
    await box.pass(await propose({ ...fork, date: "2021-04-02" }));
    await box.pass("MVDA-2021-03", "MVDA5-2021-03");

    // F replaces D in MVDA5. After the March review it would be E, but no one has been told of that.
    const { effects } = await readCorporateAction(box.as("operator"), await box.proposal(early));
    expect(effects.map(({ ticker }) => ticker)).toEqual(["MVDA", "MVDA5"]);
    expect(await reached({ asset: "F", date: "2021-04-02" })).toEqual(["MVDA"]);
    expect(await reached({ asset: "RISER", date: "2021-04-06" })).toEqual(["MVDA"]);
    expect(await reached({ asset: "NEW", date: "2021-04-05" })).toEqual(["MVDA", "MVDA5"]);
  });

  it("cannot be submitted or approved on terms that the engine refuses", async () => {
    const box = await sandboxOf({
      ...midMonth,
      market: smallMarket({}, { D: { "2021-01-01": { price: 600, volume: 6e7 }, "2021-03-11": 400 } }),
    });
    const propose = (change: Partial<ActionInput>) =>
      proposeCorporateAction(box.as("operator"), { ...deletion, event: "buyback", ratio: "0.5", ...change });
    await expect(box.act("operator", "submit", [await propose({ asset: "B", amount: "12500" })])).rejects.toThrow(
      "MVDA, MVDA5 could not be calculated. The buy-back of B would leave its shares worth nothing, from a price of 800.",
    );
    const id = await propose({ amount: "1000" });
    await box.act("operator", "submit", [id]);
    await box.move("2021-03-12");
    await expect(box.act("supervisor", "approve", [id])).rejects.toThrow("from a price of 400");

    const split = await box.proposal(await propose({ event: "split", ratio: "20" }));
    expect((await readCorporateAction(box.as("operator"), split)).implied).toMatchObject({ last: "400", price: "20" });
  });

  it("is refused, with the cause, if it cannot be what it says", async () => {
    const assets = [{ asset: "ACME", name: "Acme", class: "equity", currency: "USD" }] as const;
    const box = await sandboxOf({ ...midMonth, market: smallMarket({ assets, events: ["2021-03-10,B,split,2"] }) });
    const unmet = Object.fromEntries(CRITERIA.map((name) => [name, { met: false, note: "No." }]));
    const cases: [Partial<ActionInput>, string][] = [
      [{ asset: "NOBODY" }, 'There is no asset "NOBODY"'],
      [{ date: "2021-03-09" }, "which has passed"],
      [{ date: "2031-03-18" }, "more than a year away"],
      [{ event: "split" }, 'A split needs a value for "Units after for each unit before".'],
      [{ amount: "1,000" }, '"Exit price" must be a plain number'],
      [{ reason: " " }, "Give the source and the reason"],
      [{ event: "split", ratio: "2", date: "2021-03-10", asset: "B" }, "is already on record"],
      [{ ...fork, other: "BTC" }, '"New asset" is BTC, the asset itself.'],
      [{ ...fork, criteria: unmet }, "Enter it as an airdrop"],
      [{ ...fork, other: "ACME" }, "BTC is a digital asset and ACME is a listed security"],
      [{ event: "spin_off", asset: "ACME", ratio: "1", other: "B" }, "cannot come from a spin-off"],
      [{ ...fork, other: "B", date: "2021-07-01" }, "B has had a price since 2021-01-01, more than 180 days"],
      [{ event: "split", ratio: "1.0" }, "A split of 1 changes nothing"],
      [{ event: "dividend", amount: "1" }, "D is a digital asset, which pays no cash dividend"],
      [{ event: "special_dividend", amount: "1" }, "pays no cash dividend"],
      [{ event: "dividend", asset: "ACME", amount: "0" }, "A dividend of 0 changes nothing"],
      [{ event: "buyback", ratio: "1", amount: "700" }, "It must be below 1"],
      [{ event: "takeover", ratio: "2", other: "NOBODY" }, 'and "NOBODY" is not'],
      [{ event: "takeover", ratio: "2" }, "needs an acquirer"],
    ];
    const propose = (change: Partial<ActionInput>) =>
      proposeCorporateAction(box.as("operator"), { ...deletion, ...change });
    for (const [change, message] of cases) await expect(propose(change)).rejects.toThrow(message);
    expect(await box.db.proposal.count()).toBe(0);

    await propose({ ...fork, other: "B", date: "2021-06-30" });
    await propose({ event: "takeover", amount: "700", other: "NOBODY" });
    const bytes = Buffer.from("date,asset,event,ratio,amount\n2021-03-18,C,buyback,10,1");
    const { opened } = await importCorporateActions(box.as("operator"), { name: "events.csv", bytes });
    await expect(box.act("operator", "submit", [...opened])).rejects.toThrow("It must be below 1");

    const split = { ...deletion, event: "split", ratio: "2" } as const;
    const draft = await box.proposal(await propose(split));
    await expect(amendCorporateAction(box.as("operator"), draft, { ...split, ratio: "1" })).rejects.toThrow(
      "A split of 1",
    );
    const amend = (ratio?: string) =>
      proposeOverride(box.as("operator"), {
        ...{ subject: "event", event: "split", asset: "B", from: "2021-03-10", ratio, scope: ["MVDA"] },
        ...{ category: "wrong-data", reason: "Misread.", plausibility: "Compared.", clause: "5" },
      } as OverrideInput);
    await expect(amend("1")).rejects.toThrow("To disregard the corporate action, leave its terms empty");
    await amend();
  });

  it("is amended for the indices that hold its asset on its day", async () => {
    const box = await sandboxOf(midMonth);
    await box.pass(await proposeCorporateAction(box.as("operator"), deletion));
    await box.move("2021-03-20");
    const holders = (asset: string, day: string) => readHolders(box.as("operator"), asset, day);
    expect(await holders("D", "2021-03-18")).toEqual(["MVDA", "MVDA5"]);
    expect(await holders("D", "2021-03-22")).toEqual([]);
    expect(await holders("F", "2021-03-18")).toEqual(["MVDA"]);
    expect(await holders("F", "2021-03-22")).toEqual(["MVDA", "MVDA5"]);
  });
});

describe("notice", () => {
  it("is enforced at approval too, and less needs a reasoned exception", async () => {
    const box = await withNotice();
    const id = await proposeCorporateAction(box.as("operator"), deletion);
    expect(formatInstant((await box.proposal(id)).deadline)).toBe("2021-03-14 23:59 UTC");
    await box.act("operator", "submit", [id]);
    await box.move("2021-03-15");
    await expect(box.act("supervisor", "approve", [id])).rejects.toThrow("the earliest date is now 2021-03-19");

    await amendCorporateAction(box.as("operator"), await box.proposal(id), {
      ...deletion,
      exception: "It cannot be traded after that day.",
    });
    await box.pass(id);
    expect((await box.notices())[0]!.text).toContain("By exception");
  });

  it("is kept on its last day", async () => {
    const box = await withNotice();
    const id = await proposeCorporateAction(box.as("operator"), { ...deletion, date: "2021-03-14" });
    await box.pass(id);
    expect((await box.proposal(id)).status).toBe("approved");
  });
});

describe("a fork", () => {
  const market = smallMarket({}, { NEW: { "2021-03-18": 2000 } });

  it("needs a finding on each of the five criteria", async () => {
    const box = await sandboxOf(midMonth);
    const { premine, ...four } = criteria;
    const id = await proposeCorporateAction(box.as("operator"), { ...fork, criteria: four });
    await expect(box.act("operator", "submit", [id])).rejects.toThrow("each of the five criteria");
  });

  it.each([
    [false, ["BTC"]],
    [true, ["NEW"]],
  ])("ruled the successor: %s, leaves a single-asset index with %j", async (successor, held) => {
    const box = await sandboxOf({ ...midMonth, market, indices: indicesNamed("MVBTC") });
    await box.pass(await proposeCorporateAction(box.as("operator"), { ...fork, successor }));
    await box.move("2021-04-02", true);
    expect(await box.held("MVBTC", "2021-03-20")).toEqual(held);
    expect(await box.held("MVBTC", "2021-04-01")).toEqual(held);
  });
});

describe("a file of events", () => {
  const file = (...rows: string[]) => ({
    name: "events.csv",
    bytes: Buffer.from(["date,asset,event,ratio", ...rows].join("\n")),
  });

  it("becomes drafts, once", async () => {
    const box = await sandboxOf(midMonth);
    const given = file("2021-03-18,B,split,3", "2021-03-18,B,split,3.0", "2021-03-19,C,delete,");
    expect(await importCorporateActions(box.as("operator"), given)).toMatchObject({
      opened: ["EV-0001", "EV-0002"],
      known: 1,
    });
    expect(await importCorporateActions(box.as("operator"), given)).toMatchObject({ opened: [], known: 3 });
    expect(await importCorporateActions(box.as("operator"), file("2021-03-18,B,split,4"))).toMatchObject({
      opened: ["EV-0001"],
    });
    expect((await listCorporateActions(box.as("auditor"))).events).toHaveLength(2);
  });

  it("is refused whole for one bad row, or for its size", async () => {
    const box = await sandboxOf(midMonth);
    await expect(
      importCorporateActions(box.as("operator"), file("2021-03-18,B,split,3", "2021-03-01,C,delete,")),
    ).rejects.toThrow("events.csv, line 3");
    await expect(importCorporateActions(box.as("operator"), file("x".repeat(500_001)))).rejects.toThrow(
      "larger than 500 kB",
    );
    await expect(importCorporateActions(box.as("auditor"), file("2021-03-18,B,split,3"))).rejects.toMatchObject({
      code: "forbidden",
    });
    expect(await box.db.proposal.count()).toBe(0);
  });
});
