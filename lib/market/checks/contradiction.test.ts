import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { contradictionOn } from "../../engine/actions/contradictions/contradictions";
import { supplyContradiction } from "../../engine/actions/contradictions/supply";
import type { Market } from "../../engine/market/market";
import { indexOf } from "../../engine/testing/methodology";
import { addDays } from "../../core/time/day";
import { simulatedMarket } from "../../sandbox/market/simulate";
import { describeShared, readSharedMarket, sharedPath } from "../../testing/shared";
import { read } from "../read/testing/folder";

const INDEX = indexOf({}, { returnType: "gross" });

/** Around every event of every asset, whether or not an index holds it. */
function contradictionsIn(market: Market): string[] {
  expect(market.records.events.length).toBeGreaterThan(2);
  const found = market.records.events.flatMap(({ asset, date, event }) =>
    (event === "dividend" ? [0, 1, 3] : [-7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 20, 90]).flatMap((days) => {
      const day = addDays(date, days);
      return [contradictionOn(INDEX, market, asset, day)?.found, supplyContradiction(INDEX, market, asset, day)];
    }),
  );
  return [...new Set(found.flatMap((one) => one?.text ?? []))];
}

/** Without the kinds of event that Plumbline does not know. */
function marketAt(folder: string): Market {
  const textOf = (kind: string) => readFileSync(sharedPath(folder, `${kind}.csv`), "utf8");
  const events = textOf("events").replace(/.*,share_change,.*\n/g, "");
  const rates = folder === "markets/world" ? { "fx.csv": textOf("fx") } : {};
  return read({ "assets.csv": textOf("assets"), "prices.csv": textOf("prices"), "events.csv": events, ...rates })
    .market;
}

it("the simulated market does not contradict itself", () => {
  expect(contradictionsIn(simulatedMarket())).toEqual([]);
}, 120_000);

describeShared("real corporate actions", () => {
  it.each(["official/dow", "official/sp500", "markets/world"])(
    "do not contradict the prices of %s",
    (folder) => {
      expect(contradictionsIn(marketAt(folder))).toEqual([]);
    },
    120_000,
  );

  it.each(["equities", "crypto"])(
    "do not contradict the prices of %s",
    (name) => {
      expect(contradictionsIn(readSharedMarket(name))).toEqual([]);
    },
    120_000,
  );
});
