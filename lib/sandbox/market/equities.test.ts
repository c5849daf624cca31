import { describe, expect, it } from "vitest";
import { calculate } from "../../engine/calculate";
import { Market } from "../../engine/market/market";
import { CORPORATE_ACTION_KINDS } from "../../engine/market/records";
import { readCatalogue } from "../../methodology/catalogue";
import { findIndex } from "../../methodology/lookup";
import { broadCompanies } from "./broad-companies";
import { pricePath } from "./coin";
import { equities } from "./equities";
import { daysFrom } from "./paths";
import { LEADER } from "./scripted-coins";
import { COMPANIES } from "./scripted-companies";

const { prices, ...records } = equities(pricePath(LEADER));
const market = new Market(new Map(prices), records);
const { assets, events } = records;

describe("the simulated equities", () => {
  it("have rows on their exchanges' sessions only, and a rate for their currency from the first", () => {
    for (const { asset, exchange, currency } of assets) {
      const days = [...market.series(asset).rows()].map(({ day }) => day);
      expect(days.filter((day) => !market.calendar(exchange).isBusinessDay(day))).toEqual([]);
      if (currency !== "USD") expect(market.usdRates(currency).last("price", days[0])).toBeDefined();
    }
  });

  it("have every scripted action on a session, with terms above zero", () => {
    for (const { id, actions = [] } of COMPANIES) {
      for (const { date, kind } of actions)
        expect(events).toContainEqual(expect.objectContaining({ date, asset: id, event: kind }));
    }
    expect(events.filter(({ amount }) => Number(amount) <= 0)).toEqual([]);
  });

  it("meet every kind of corporate action, a reverse split and a stake in a listed company included", () => {
    const kinds = CORPORATE_ACTION_KINDS.filter((kind) => !["fork", "airdrop", "delete"].includes(kind));
    const broad = broadCompanies((exchange) => market.calendar(exchange)).flatMap(({ actions = [] }) => actions);
    // The broad market brings the one kind that the catalogue's indices ignore.
    const changes = broad.flatMap(({ kind }) => (kind === "share_change" ? kind : []));
    expect(new Set([...events.map(({ event }) => event), ...changes])).toEqual(new Set(kinds));
    const ofKind = (kind) => events.filter(({ event }) => event === kind);
    expect(new Set(ofKind("split").map(({ ratio }) => ratio > 1))).toEqual(new Set([true, false]));
    const isNew = ({ date, other }) => market.series(other).first("price", date).day === date;
    expect(ofKind("spin_off").map(isNew)).toEqual([true, false]);
  });

  it("give the same history a day at a time as in one go, through a rebalance that holidays delay", () => {
    const indices = [findIndex(readCatalogue(), "SOSCRYEN")];
    const run = (through, state) => {
      const resume = state && new Map([["SOSCRYEN", JSON.parse(JSON.stringify(state))]]);
      return calculate({ indices, market, through, resume }).get("SOSCRYEN");
    };
    const legs = [run("2023-03-01")];
    for (const day of daysFrom("2023-03-02", "2023-05-31")) legs.push(run(day, legs.at(-1).state));
    const whole = run("2023-05-31");
    for (const part of ["closes", "changes", "reviews"]) expect(legs.flatMap((leg) => leg[part])).toEqual(whole[part]);
    // Tokyo was closed on 4 and 5 May, and London on the 8th.
    expect(whole.changes.findLast(({ cause }) => cause === "rebalance").day).toBe("2023-05-09");
  });
});
