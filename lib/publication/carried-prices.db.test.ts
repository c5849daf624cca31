import { expect, it } from "vitest";
import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { FIRST_DAY } from "../engine/testing/market";
import { runOf } from "../engine/testing/scenario";
import { addDays, type Day } from "../core/time/day";
import { loadMarket } from "../market/store/load-market";
import { presentKnowledge } from "../market/store/knowledge";
import { reading } from "../platform/context";
import { failuresOf, withKey } from "../testing/proof";
import { sandboxOf } from "../testing/sandbox";
import { openClose } from "./constituents";
import { readFactsheet } from "./factsheet/factsheet";
import { readIndexFile } from "./files/index-file";
import { listIndices } from "./levels";
import { search } from "./search";

const on = (day: string): Day => `2021-${day}` as Day;

// A repeats its price through a dividend, a spin-off and a split. B has rights before a rebalance. C is listed late,
// and taken over while halted. D's prices end.
const market = stocksOf(
  {
    A: { [FIRST_DAY]: 80, [on("02-08")]: { volume: 0 }, [on("03-08")]: { price: 30, volume: 7 } },
    B: { [FIRST_DAY]: 50, [on("02-24")]: 30, [on("02-26")]: 33 },
    C: { [on("02-03")]: 10, [on("03-03")]: null },
    D: { [FIRST_DAY]: 5, [on("02-20")]: null },
    S: { [on("02-01")]: 3, [on("02-12")]: 8, [on("02-15")]: 6 },
  },
  {
    events: [
      "02-10,A,dividend,,4",
      "02-12,A,spin_off,1,,S",
      "02-17,A,split,2",
      "02-24,B,rights,2,20",
      "03-05,C,takeover,1,5,S",
    ].map(on),
    fx: [
      [FIRST_DAY, "1.5"],
      [on("02-12"), "2"],
      [on("02-14"), "1.25"],
    ].map(([date, usd]) => ({ date, currency: "EUR", usd })),
    through: on("03-10"),
  },
  { S: { currency: "EUR" } },
);
const index = stockIndexOf(
  { universe: { assets: ["A", "B", "C"] }, formula: { kind: "laspeyres" } },
  { returnType: "gross" },
);
const ended = stockIndexOf({ universe: { assets: ["D"] } }, { ticker: "ENDED" });

it("gives the whole market's carried prices in a day's window, on pages and in evidence, and says where they end", async () => {
  const box = await sandboxOf({ market, indices: [index, ended], asOf: on("03-11") });
  const { db, visitor } = box;
  const known = await presentKnowledge(await reading(visitor));
  const whole = runOf(index, market);
  let { state } = runOf(index, market, { through: on("01-30") });
  for (let day = on("01-31"); day <= on("03-10"); day = addDays(day, 1)) {
    const window = await loadMarket(db, { known, indices: [index], from: day, through: day });
    // As at a daily close, a review was decided earlier, on a window of its own.
    const approved = whole.reviews.map(({ ticker, outcome }) => ({ ticker, outcome }));
    const decisions = { governedFrom: FIRST_DAY, approved };
    const run = runOf(index, window, { through: day, resume: new Map([["TEST", state]]), decisions });
    expect([run.closes, run.changes]).toEqual([[whole.closeOn(day)], whole.changesOn(day)]);
    state = run.state;
  }

  const { constituents } = await openClose(db, index, on("03-02"));
  // (80 − 4 − 8 × 2) / 2
  expect(constituents.find(({ asset }) => asset === "A")).toMatchObject({ price: "30", priceDay: on("02-09") });
  const { closeFile, reviewFile } = await withKey(box);
  for (const date of ["02-10", "02-20", "03-02", "03-05"].map(on)) {
    expect(failuresOf(await closeFile("TEST", date))).toEqual({});
  }
  for (const review of ["2021-01", "2021-02"]) {
    expect(failuresOf(await reviewFile("TEST", review))).toEqual({});
  }

  // C leaves after this close, so it is still behind the level.
  const factsheet = await readFactsheet(visitor, "TEST", on("03-05"));
  const atClose = (await openClose(db, index, on("03-05"))).constituents;
  expect(factsheet.largest).toEqual(atClose.map(({ asset, name, weight }) => ({ asset, name, weight })));
  expect([factsheet.changesAfterClose, factsheet.largest.some(({ asset }) => asset === "C")]).toEqual([true, true]);

  const listings = await listIndices(db, [index, ended]);
  expect(listings.map(({ headline }) => headline.pricesEndedOn)).toEqual([undefined, on("02-19")]);
  expect(await search(visitor, "ended")).toMatchObject([{ id: "ENDED", pricesEndedOn: on("02-19") }]);
  expect((await readFactsheet(visitor, "ENDED")).labels).toContain("Prices ended on 2021-02-19");
  expect((await readFactsheet(visitor, "ENDED", on("03-01"))).labels.join()).not.toContain("ended");
  const { rows } = await readIndexFile(visitor, "ENDED", "levels", { from: on("02-19") });
  expect(rows.slice(0, 2).map((row) => row.prices_ended_on)).toEqual([undefined, on("02-19")]);
});
