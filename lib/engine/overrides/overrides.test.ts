import { describe, expect, it } from "vitest";
import { readCatalogue } from "../../methodology/catalogue";
import { calculate } from "../calculate";
import type { Trade } from "../market/records";
import { Decimal } from "../../core/numbers/decimal";
import { marketOf, type Extras, type Timeline } from "../testing/market";
import type { Day, Month } from "../../core/time/day";
import type { Act } from "./override";

const catalogue = readCatalogue();
const coin = (price: number) => ({ price, volume: price * 100_000 });
const SIX = { BTC: coin(900), B: coin(800), C: coin(700), D: coin(600), E: coin(500), F: coin(400) };
const MARCH = "2021-03-25";

/** Runs one index, with overrides on it alone, from January to April 2021. */
function run(ticker: string, acts: [Act, string, string?][], assets: Record<string, Timeline> = SIX, extras?: Extras) {
  const overrides = acts.map(([act, from, through = from], at) => ({
    ...act,
    id: `OV-${at}`,
    from: from as Day,
    through: through as Day,
  }));
  const indices = catalogue
    .filter((index) => [ticker, "MVDA"].includes(index.ticker))
    .map((index) => (index.ticker === ticker ? { ...index, overrides } : index));
  const { closes, checkpoints, reviews } = calculate({
    indices,
    market: marketOf(assets, extras),
    through: "2021-04-30" as Day,
  }).get(ticker)!;
  const outcome = (month: string) => checkpoints.find(({ outcome }) => outcome?.dates.id === month)!.outcome!;
  return {
    outcome,
    warnings: reviews.flatMap(({ warnings }) => warnings.map(({ code }) => code)),
    level: (day: string) => closes.find((close) => close.day === day)!.level,
    held: (day: string) =>
      closes
        .find((close) => close.day === day)!
        .holdings.map(({ asset }) => asset)
        .sort()
        .join(),
    weights: (month: string) =>
      Object.fromEntries(outcome(month).components.map(({ asset, weight }) => [asset, new Decimal(weight).toFixed(4)])),
  };
}

describe("an override of data", () => {
  const spike = { BTC: { "2021-01-01": 100, "2021-02-10": 1000, "2021-02-11": 110 } };
  const trade = (exchange: string, price: string): Trade => ({
    time: "2021-02-10T16:59:00.000Z",
    asset: "BTC",
    exchange,
    price,
    size: "1",
  });

  it("replaces a price for its days only, even where there are trades", () => {
    const { level } = run(
      "MVBTC",
      [[{ kind: "input", asset: "BTC", field: "price", value: "105" }, "2021-02-10"]],
      spike,
      { trades: [trade("a", "300")] },
    );
    expect([level("2021-02-10"), level("2021-02-11")]).toEqual(["10.50", "11.00"]);
  });

  it("carries the last price over one that is disregarded, and lets a later override win", () => {
    const disregard: [Act, string] = [{ kind: "input", asset: "BTC", field: "price" }, "2021-02-10"];
    expect(run("MVBTC", [disregard], spike).level("2021-02-10")).toBe("10.00");
    expect(
      run(
        "MVBTC",
        [disregard, [{ kind: "input", asset: "BTC", field: "price", value: "120" }, "2021-02-10"]],
        spike,
      ).level("2021-02-10"),
    ).toBe("12.00");
  });

  it("excludes an exchange", () => {
    const trades = [trade("a", "100"), trade("b", "140")];
    expect(run("MVBTC", [], spike, { trades }).level("2021-02-10")).toBe("12.00");
    expect(run("MVBTC", [[{ kind: "source", source: "b" }, "2021-02-10"]], spike, { trades }).level("2021-02-10")).toBe(
      "10.00",
    );
  });

  it("gives a review another supply", () => {
    // E's 500 becomes 1,000 of 4,000.
    const { weights } = run("MVDA5", [[{ kind: "input", asset: "E", field: "supply", value: "2000000" }, MARCH]]);
    expect([weights("2021-02").E, weights("2021-03").E, weights("2021-04").E]).toEqual(["0.1429", "0.2500", "0.1429"]);
  });

  it("disregards a fact, which holds again afterwards", () => {
    const { weights } = run(
      "MVDA5",
      [[{ kind: "fact", asset: "B", fact: "fiat_backed" }, "2021-03-01", "2021-03-31"]],
      { BTC: coin(900), B: coin(800), C: coin(700) },
      { facts: ["2021-01-01,B,fiat_backed,true"] },
    );
    expect(["2021-02", "2021-03", "2021-04"].map((month) => "B" in weights(month))).toEqual([false, true, false]);
  });

  it("amends or drops an event's terms", () => {
    const [halved, events] = [{ BTC: { "2021-01-01": 100, "2021-02-10": 50 } }, ["2021-02-10,BTC,split,20,,,,true"]];
    const split = { kind: "event", asset: "BTC", event: "split" } as const;
    expect(run("MVBTC", [[{ ...split, ratio: "2" }, "2021-02-10"]], halved, { events }).level("2021-02-10")).toBe(
      "10.00",
    );
    expect(run("MVBTC", [[split, "2021-02-10"]], halved, { events }).level("2021-02-10")).toBe("5.00");
  });
});

describe("an override of a rule", () => {
  it("forces an asset out, and the next in line takes its place", () => {
    expect(run("MVDA5", [[{ kind: "force", asset: "C", selected: false }, MARCH]]).held("2021-04-01")).toBe(
      "B,BTC,D,E,F",
    );
  });

  it("forces an asset in, at the cost of the worst-ranked, which becomes the first reserve", () => {
    const { held, outcome } = run("MVDA5", [[{ kind: "force", asset: "F", selected: true }, MARCH]]);
    expect(held("2021-04-01")).toBe("B,BTC,C,D,F");
    expect(outcome("2021-03").reserves[0]!.asset).toBe("E");
  });

  it("warns of an asset that cannot be forced in", () => {
    expect(run("MVDA5", [[{ kind: "force", asset: "G", selected: true }, MARCH]]).warnings).toContain("cannot-force");
  });

  it("sets a weight, shares out the rest, and does not move the level", () => {
    // The other 3,000 share 90%.
    const { weights, level } = run("MVDA5", [[{ kind: "weight", asset: "E", weight: "0.1" }, MARCH]]);
    expect(weights("2021-03")).toEqual({ BTC: "0.2700", B: "0.2400", C: "0.2100", D: "0.1800", E: "0.1000" });
    expect(level("2021-04-01")).toBe("1000.00");
  });

  it("refuses weights that leave nothing for the others", () => {
    const set = (asset: string): [Act, string] => [{ kind: "weight", asset, weight: "0.5" }, MARCH];
    expect(() => run("MVDA5", [set("B"), set("C")])).toThrow("add up to 100% or more");
  });

  it("deletes and replaces a constituent, and keeps it out for as long as it lasts", () => {
    const { held, level } = run("MVDA5", [[{ kind: "delete", asset: "B" }, "2021-02-10", "2021-03-31"]]);
    expect([held("2021-02-10"), held("2021-02-11"), held("2021-04-01")]).toEqual([
      "B,BTC,C,D,E",
      "BTC,C,D,E,F",
      "BTC,C,D,E,F",
    ]);
    expect(level("2021-02-11")).toBe("1000.00");
  });

  it("moves a review's dates, and with the announcement the data date that follows from it", () => {
    const move = {
      kind: "move",
      month: "2021-03" as Month,
      announcement: "2021-03-29" as Day,
      rebalance: "2021-04-02" as Day,
    } as const;
    expect(run("MVDA", [[move, MARCH]]).outcome("2021-03").dates).toMatchObject({
      dataDate: "2021-03-28",
      announcement: "2021-03-29",
      rebalance: "2021-04-02",
    });
  });
});
