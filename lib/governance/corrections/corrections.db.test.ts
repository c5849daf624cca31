import { describe, expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import type { Market } from "../../engine/market/market";
import type { Day } from "../../core/time/day";
import { noonUtc } from "../../core/time/instant";
import { writing } from "../../platform/context";
import { changesOf } from "../../calculation/changes";
import { openClose } from "../../publication/constituents";
import { levelsOf } from "../../publication/levels";
import { deskOf } from "../../testing/overrides";
import { indicesNamed, smallMarket } from "../../testing/sandbox";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../../operations/daily-run";
import { readCorrection } from "./read-corrections";
import { resolveCorrection } from "./resolve-correction";
import type { Resolution } from "./terms";

const ID = "COR-0001";
const [index] = indicesNamed("MVDA5");
const B = { price: 800, volume: 80_000_000 };
/** B's price or supply is wrong for one day. */
const faulty = (day: string, next: string, values: object) =>
  smallMarket({}, { B: { "2021-01-01": B, [day]: values, [next]: { ...B, supply: 1_000_000 } } });

async function deskWith(market: Market, asOf: string) {
  const desk = await deskOf({ market, asOf });
  return {
    ...desk,
    receive: (data: Market) =>
      writing(desk.visitor, async (scope) => {
        await recordMarket(scope, data, { source: "the vendor" });
        await dailyRun(scope);
      }),
    read: async (id = ID) => readCorrection(desk.as("auditor"), await desk.proposal(id)),
    async settle(resolution: Resolution, id = ID) {
      await resolveCorrection(desk.as("operator"), id, { resolution, reason: "The vendor has mended its data." });
      await desk.signOff(id);
    },
    async expectAsCalculated(through: string) {
      const runs = calculate({
        indices: indicesNamed("MVDA", "MVDA5"),
        market: smallMarket(),
        through: through as Day,
      });
      for (const [ticker, { closes, changes }] of runs) {
        expect(await levelsOf(desk.db, ticker)).toEqual(closes.map(({ day, level }) => ({ date: day, level })));
        expect((await changesOf(desk.db, ticker)).map(({ divisor }) => divisor)).toEqual(
          changes.map(({ divisor }) => divisor),
        );
      }
    },
  };
}

describe("a correction", () => {
  it("restates a bad price only once it is approved, keeps both versions, and tells clients", async () => {
    const desk = await deskWith(faulty("2021-03-05", "2021-03-06", { price: 1150 }), "2021-03-08");
    await desk.move("2021-03-10");
    await desk.apply({ subject: "price", asset: "B", value: "800", from: "2021-03-05", scope: ["MVDA5"] });
    const differences = [{ day: "2021-03-05", old: "1100.00", new: "1000.00" }];
    expect(await desk.read()).toMatchObject({
      causes: ["OV-0001"],
      differences: [{ ticker: "MVDA5", standing: differences }],
    });
    expect(await desk.level("MVDA5", "2021-03-05")).toBe("1100.00");
    await expect(desk.act("operator", "submit", [ID])).rejects.toThrow("first say whether to restate");

    await desk.settle("restate");
    const [day, at] = ["2021-03-05" as Day, noonUtc("2021-03-09" as Day)];
    expect([await desk.level("MVDA5", day), await desk.level("MVDA5", day, { at })]).toEqual(["1000.00", "1100.00"]);
    const [now, then] = [await openClose(desk.db, index!, day), await openClose(desk.db, index!, day, { at })];
    expect(now.versions.map(({ level, correction }) => [level, correction])).toEqual([
      ["1100.00", undefined],
      ["1000.00", ID],
    ]);
    expect([now, then].map(({ constituents }) => constituents.find(({ asset }) => asset === "B")!.price)).toEqual([
      "800",
      "1150",
    ]);
    expect(then.versions).toHaveLength(1);
    expect((await desk.notices("MVDA5"))[0]).toMatchObject({
      kind: "correction",
      levels: [{ ticker: "MVDA5", days: 1, ...differences[0] }],
    });
    expect(await desk.db.mail.findMany()).toMatchObject([
      { recipient: "client@sandbox.invalid", text: expect.stringContaining("1,100.00 becomes 1,000.00") },
    ]);
  });

  it("carries a wrong divisor through every later close, also those published while it waits", async () => {
    const desk = await deskWith(faulty("2021-03-31", "2021-04-01", { price: 1150 }), "2021-04-03");
    await desk.receive(smallMarket());
    await resolveCorrection(desk.as("operator"), ID, { resolution: "restate", reason: "A wrong price." });
    await desk.act("operator", "submit", [ID]);
    await desk.move("2021-04-06");
    expect((await desk.proposal(ID)).status).toBe("submitted");
    expect((await desk.read()).differences[1]!.standing.at(-1)!.day).toBe("2021-04-05");

    const before = await changesOf(desk.db, "MVDA5");
    for (const role of (await desk.proposal(ID)).approvers) await desk.act(role, "approve", [ID]);
    await desk.move("2021-05-01", true);
    await desk.expectAsCalculated("2021-04-30");
    expect(await changesOf(desk.db, "MVDA5", { at: noonUtc("2021-04-05" as Day) })).toEqual(before);
  });

  it("lets a past rebalance stand unless the decision runs it again", async () => {
    const desk = await deskWith(faulty("2021-03-25", "2021-03-26", { supply: 3_000_000 }), "2021-04-06");
    await desk.receive(smallMarket());
    const [, { standing, rerun }] = (await desk.read()).differences as [never, { standing: []; rerun: [] }];
    expect([standing.length, rerun.length]).toEqual([0, 4]);
    await expect(desk.settle("restate")).rejects.toThrow("On this basis no level changes");
    await desk.settle("rerun");
    await desk.expectAsCalculated("2021-04-05");
  });

  it("opens with the next close, where an input of the rebalance is amended before any level shows it", async () => {
    const desk = await deskWith(faulty("2021-03-25", "2021-03-26", { supply: 3_000_000 }), "2021-04-01");
    await desk.receive(smallMarket());
    expect(await desk.db.proposal.count({ where: { kind: "correction" } })).toBe(0);
    await desk.move("2021-04-06");
    const { causes, differences } = await desk.read();
    expect([causes, differences.map(({ ticker }) => ticker)]).toEqual([["the vendor"], ["MVDA", "MVDA5"]]);
    await desk.settle("rerun");
    await desk.expectAsCalculated("2021-04-05");
    await desk.move("2021-04-08");
    expect(await desk.db.proposal.count({ where: { kind: "correction" } })).toBe(1);
  });

  it("can let the levels stand, and is not raised again by the next import", async () => {
    const desk = await deskWith(faulty("2021-03-05", "2021-03-06", { price: 801 }), "2021-03-10");
    await desk.receive(smallMarket());
    expect((await desk.proposal(ID)).approvers).toEqual(["supervisor"]);
    await desk.settle("stand");
    expect(await desk.level("MVDA5", "2021-03-05")).toBe("1000.29");
    expect((await desk.notices("MVDA5"))[0]).toMatchObject({ kind: "correction", isRestated: false });
    await desk.receive(smallMarket({ facts: ["2021-03-01,B,custody,true"] }));
    expect(await desk.db.proposal.count({ where: { kind: "correction" } })).toBe(1);
  });

  it("is opened by an event that comes late, and closes itself when the data is put back", async () => {
    const desk = await deskWith(smallMarket(), "2021-03-10");
    await desk.receive(smallMarket({ events: ["2021-03-05,B,split,2,,,,true"] }));
    expect((await desk.read()).differences[1]!.standing).toHaveLength(5);
    await desk.apply({ subject: "event", asset: "B", event: "split", from: "2021-03-05" });
    expect((await desk.proposal(ID)).status).toBe("withdrawn");
    await desk.expectAsCalculated("2021-03-09");
  });
});
