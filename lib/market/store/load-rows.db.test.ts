import fc from "fast-check";
import { expect, it } from "vitest";
import { Market } from "../../engine/market/market";
import { fixedText } from "../../core/numbers/fixed";
import { marketFor } from "../../engine/overrides/overridden-market";
import type { Override } from "../../engine/overrides/override";
import { indexOf } from "../../engine/testing/methodology";
import { addDays, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { freshDatabase } from "../../testing/database";
import { loadMarket, loadRecords } from "./load-market";
import { savePriority } from "./priorities";
import { openBatch, saveBatch } from "./save-batch";

const now = Date.UTC(2021, 5) as Instant;
const DAYS = Array.from({ length: 6 }, (_, at) => addDays("2021-01-01" as Day, at));
const ASSETS = Array.from({ length: 25 }, (_, at) => `A${at}`);

// A step is a source's batch, or a new order from the second or the fourth day.
const STEPS = ["one", "two", "three", { from: 1, order: ["TWO", "one"] }, "one", "two", { from: 3, order: ["three"] }];
const cell = fc.constantFrom(undefined, undefined, "0", "1", "2", "3");
const cells = fc.sample(fc.option(fc.record({ price: cell, supply: cell }), { freq: 2 }), { seed: 6, numRuns: 2000 });

it("reads, at every past batch and in every window, what the order then in force gave", async () => {
  const { db } = await freshDatabase();
  const stored: { asset: string; day: Day; batch: number; source: string; price?: string; supply?: string }[] = [];
  const orders: { batch: number; from: Day; order: string[] }[] = [];
  for (const [at, step] of STEPS.entries()) {
    if (typeof step !== "string") {
      orders.push({ batch: at + 1, from: DAYS[step.from]!, order: step.order.map((name) => name.toLowerCase()) });
      await savePriority({ db, now }, { id: `SP-${at}`, from: DAYS[step.from]!, order: step.order, reason: "" });
      continue;
    }
    const batch = await openBatch({ db, now }, step);
    const rows = ASSETS.flatMap((asset) =>
      DAYS.map((day) => ({ asset, day, batch, given: cells.pop() })).flatMap(({ given, ...row }) =>
        given ? { ...row, ...given } : [],
      ),
    );
    stored.push(...rows.map((row) => ({ ...row, source: step })));
    await db.dailyRow.createMany({
      data: rows.map((row) => ({ ...row, day: new Date(row.day), knownAt: new Date(0) })),
    });
  }

  const exclusion: Override = { kind: "source", source: "two", id: "OV", from: DAYS[0]!, through: DAYS[3]! };
  const valueOn = (asset: string, day: Day, field: "price" | "supply", batch: number, excluding: boolean) => {
    const order = orders.findLast((one) => one.batch <= batch && one.from <= day)?.order ?? [];
    const rows = stored
      .filter((row) => row.asset === asset && row.day === day && row.batch <= batch && row[field])
      .filter((row) => !excluding || row.source !== "two" || day > exclusion.through);
    return [
      ...order.map((name) => rows.findLast(({ source }) => source === name)),
      rows.findLast(({ source }) => !order.includes(source)),
    ].find((row) => Number(row?.[field]) > 0)?.[field];
  };

  for (let batch = 1; batch <= STEPS.length; batch++) {
    for (const [from, excluding] of [DAYS[0]!, DAYS[4]!].flatMap((day) => [
      [day, false] as const,
      [day, true] as const,
    ])) {
      const index = { ...indexOf({}), overrides: excluding ? [exclusion] : [] };
      const window = { known: { at: now, batch }, from, through: DAYS.at(-1)!, indices: [index] };
      const market = marketFor(index, await loadMarket(db, window));
      const read = (asset: string, end: "first" | "last", field: "price" | "supply", day: Day) => {
        const found = market.series(asset)[end](field, day);
        return found && `${found.day} ${fixedText(found.value)}`;
      };
      const all = (asset: string, field: "price" | "supply", through: Day) =>
        DAYS.filter((day) => day <= through).flatMap((day) => {
          const value = valueOn(asset, day, field, batch, excluding);
          return value ? `${day} ${value}` : [];
        });
      const cases = ASSETS.flatMap((asset) => DAYS.filter((day) => day >= from).map((day) => [asset, day] as const));
      expect(
        cases.map(([asset, day]) => [
          read(asset, "first", "price", day),
          read(asset, "last", "price", day),
          read(asset, "last", "supply", day),
        ]),
        `batch ${batch}, from ${from}, ${excluding ? "excluding" : "with"} two`,
      ).toEqual(
        cases.map(([asset, day]) => [
          all(asset, "price", day)[0],
          all(asset, "price", day).at(-1),
          all(asset, "supply", day).at(-1),
        ]),
      );
    }
  }
});

it("takes an exchange rate from the best source, once there is an order", async () => {
  const { db } = await freshDatabase();
  const send = (source: string, usd: string) =>
    saveBatch(
      { db, now },
      new Market(new Map(), { fx: DAYS.slice(0, 2).map((date) => ({ date, currency: "EUR", usd })) }),
      {
        source,
      },
    );
  await send("bank", "1.2");
  await send("broker", "1.3");
  await savePriority({ db, now }, { id: "SP-0001", from: DAYS[1]!, order: ["bank"], reason: "" });
  const rates = async (batch: number) =>
    (await loadRecords(db, { at: now, batch }, ["fx"])).records.fx.map(({ usd }) => usd);
  expect([await rates(2), await rates(3)]).toEqual([
    ["1.3", "1.3"],
    ["1.3", "1.2"],
  ]);
});
