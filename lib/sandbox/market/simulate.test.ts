import { createHash } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { isDeletion } from "../../engine/actions/terms";
import { calculate } from "../../engine/calculate";
import { membersAfter } from "../../engine/models/holdings/state";
import { reviewerFor } from "../../engine/review/reviewer";
import { findReview } from "../../engine/schedule/review-dates";
import { weekday } from "../../core/time/day";
import { readCatalogue } from "../../methodology/catalogue";
import { findIndex } from "../../methodology/lookup";
import { daysFrom } from "./paths";
import { SIMULATED_AS_OF, simulatedMarket } from "./simulate";

const indices = readCatalogue();
let market, runs, june;

beforeAll(() => {
  market = simulatedMarket();
  const before = calculate({ indices, market, through: "2025-06-24" });
  const resume = new Map([...before].map(([ticker, { state }]) => [ticker, state]));
  const after = calculate({ indices, market, resume, through: market.lastDay });
  const whole = (ticker, part) => [...before.get(ticker)[part], ...after.get(ticker)[part]];
  runs = (ticker) => ({
    closes: whole(ticker, "closes"),
    changes: whole(ticker, "changes"),
    reviews: whole(ticker, "reviews"),
  });
  const heldAfter = (ticker, day) => membersAfter(resume.get(ticker), day);
  june = reviewerFor(findReview(findIndex(indices, "MVDA"), "2025-06", market), {
    indices,
    market,
    heldAfter,
    explain: true,
  });
});

const assessment = (ticker, asset) => june(ticker).assessments.find((one) => one.asset === asset);
const reason = (ticker, asset, step) => assessment(ticker, asset).reasons.findLast((one) => one.step === step);
const changes = (ticker, cause) => runs(ticker).changes.filter((change) => change.cause === cause);
const holds = ({ holdings }, asset) => holdings.some((holding) => holding.asset === asset);

describe("the simulated market", () => {
  it("labels every asset as simulated", () => {
    expect(market.assetIds.filter((id) => !market.asset(id).name.endsWith(" (simulated)"))).toEqual([]);
  });

  it("runs a year past its as-of date, and stays small enough to load quickly", () => {
    expect(market.lastDay).toBe("2026-06-30");
    expect(market.assetIds.reduce((rows, id) => rows + market.series(id).length, 0)).toBeLessThan(460_000);
  });

  it("has the same rows on every machine", () => {
    const hash = createHash("sha256");
    for (const id of ["BTC", "ETH", "BASALT", "HARBOUR", "ACORN"])
      hash.update(JSON.stringify([...market.series(id).rows()]));
    expect(hash.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"45c75902916c684a"`);
  });

  it.each(indices)("starts $ticker on its base date, and moves it believably", ({ ticker, base }) => {
    const { closes } = runs(ticker);
    expect(Number(closes.find(({ day }) => day === base.date)?.level)).toBe(base.value.toNumber());
    const moves = closes.slice(1).map(({ level }, at) => level / closes[at].level);
    expect(Math.min(...moves)).toBeGreaterThan(0.6);
    expect(Math.max(...moves)).toBeLessThan(1.5);
  });
});

describe("what it gives the indices", () => {
  it("is a level for each of the 29, on every calculation day of the weeks around the as-of date and on the last", () => {
    expect(indices).toHaveLength(29);
    const weeks = daysFrom("2025-06-02", "2025-07-18");
    for (const { ticker, family } of indices) {
      const { closes } = runs(ticker);
      const days = closes.map(({ day }) => day).filter((day) => weeks.includes(day));
      expect(days, ticker).toEqual(weeks.filter((day) => !family.startsWith("Solactive") || weekday(day) <= 5));
      expect(closes.at(-1).day, ticker).toBe(market.lastDay);
    }
  });

  it.each(["MVQBTC", "MVQETH", "MVSBTC", "MVSETH", "MVBTCO"])("is trades or quotes for %s's close", (ticker) => {
    const standIns = (day) => runs(ticker).closes.find((close) => close.day === day).standIns;
    expect([standIns("2025-06-03"), standIns(SIMULATED_AS_OF)]).toEqual([1, undefined]);
  });

  it("is one fork that the Select index takes, and one that it does not", () => {
    expect(changes("MVBTC", "fork")).toHaveLength(2);
    expect(changes("MVQBTC", "fork")).toMatchObject([{ day: "2017-08-01" }]);
  });

  it("is a constituent of MVDA10 that MVLEADV screens out, and a full ten for MOON", () => {
    const held = (ticker) => runs(ticker).closes.find(({ day }) => day === SIMULATED_AS_OF);
    expect([holds(held("MVDA10"), "EGRET"), holds(held("MVLEADV"), "EGRET")]).toEqual([true, false]);
    expect(held("MOON").holdings).toHaveLength(10);
  });

  it("is corporate actions that each befall a constituent of the equity index", () => {
    const actions = market.records.events.filter(
      ({ asset, event }) => market.asset(asset).class === "equity" && event !== "dividend",
    );
    const isApplied = ({ date, asset }) =>
      runs("SOSCRYEP").changes.some(({ day, text }) => day === date && text.startsWith(asset));
    expect(actions.filter((action) => !isApplied(action))).toEqual([]);
    expect(actions.filter(({ date }) => date > SIMULATED_AS_OF).length).toBeGreaterThan(5);
  });

  it("is dividends and tax that set price, net and gross return apart", () => {
    const [price, net, gross] = ["SOSCRYEP", "SOSCRYEN", "SOSCRYET"].map((ticker) => runs(ticker).closes.at(-1).level);
    expect([net - price > 1, gross - net > 1]).toEqual([true, true]);
  });

  it("is a shortfall of exchanges, which a chip maker fills until a new one is listed", () => {
    const after = (day) => changes("SOSCRYEP", "rebalance").find((change) => change.day === day);
    const [may, august] = [after("2025-05-02"), after("2025-08-07")];
    expect([may.holdings.length, holds(may, "ETCHWERK"), holds(may, "TICKHAVEN")]).toEqual([21, true, false]);
    expect([august.holdings.length, holds(august, "ETCHWERK"), holds(august, "TICKHAVEN")]).toEqual([21, false, true]);
  });
});

describe("its June 2025 review", () => {
  it("is announced on the as-of date", () => {
    expect(june("MVDA10").outcome.dates.announcement).toBe(SIMULATED_AS_OF);
  });

  it("adds one asset to MVDA10 and deletes one", () => {
    const moved = june("MVDA10").assessments.filter(({ selected, current }) => selected !== current);
    expect(moved).toMatchObject([
      { asset: "GARNET", selected: true },
      { asset: "FENNEL", selected: false },
    ]);
  });

  it("keeps a current constituent ahead of a better-ranked newcomer", () => {
    expect(assessment("MVDA10", "LTC")).toMatchObject({ rank: 11, selected: true });
    expect(assessment("MVDA10", "HERON")).toMatchObject({ rank: 10, selected: false });
  });

  it("warns of a blank supply, a supply jump and a stale price", () => {
    expect(june("MVDA10").warnings).toMatchObject([
      { code: "stale-supply", asset: "CEDAR" },
      { code: "supply-jump", asset: "EGRET" },
    ]);
    expect(june("MVDA25").warnings).toContainEqual(expect.objectContaining({ code: "stale-price", asset: "JUNIPER" }));
  });

  it("passes one new coin on the fast track and fails two", () => {
    expect(assessment("MVDA", "KESTREL").selected).toBe(true);
    expect(reason("MVDA", "LARCH", "fast-track")).toMatchObject({ verdict: "failed", near: false });
    expect(reason("MVDA", "MALLOW", "fast-track")).toMatchObject({ verdict: "failed", near: true });
  });

  it("screens out an excluded coin, a fiat-backed one, and one that trades just too little", () => {
    expect(reason("MVDA", "NETTLE", "fact-screen").verdict).toBe("failed");
    expect(assessment("MVDA", "HARBOUR").selected).toBe(true);
    expect(reason("MVDA10", "HARBOUR", "fact-screen").verdict).toBe("failed");
    expect(reason("MVDA25", "QUARTZ", "selection-list")).toMatchObject({ verdict: "failed", near: true });
  });
});

describe("its history", () => {
  it("tops up an early selection list by liquidity", () => {
    const dates = findReview(findIndex(indices, "MVDA25"), "2014-12", market);
    const { assessments } = reviewerFor(dates, { indices, market, heldAfter: () => [], explain: true })("MVDA25");
    expect(assessments.flatMap(({ reasons }) => reasons).some(({ text }) => text.includes("by liquidity"))).toBe(true);
  });

  it("has a forked coin that is priced late, and one that is priced before its fork", () => {
    expect(changes("MVETH", "fork")).toMatchObject([{ day: "2016-07-20" }]);
    expect(changes("MVETH", "fork-removal")).toMatchObject([{ day: "2016-07-25" }]);
    expect(market.series("BCH").first("price", "2017-08-01").day).toBe("2017-07-23");
    expect(changes("MVBTC", "fork-removal")[0].day).toBe("2017-08-02");
  });

  it("brings MVDA10 a fork, a split and a deletion with replacement, both before and after the as-of date", () => {
    for (const cause of ["fork", "split", "deletion"]) {
      const days = changes("MVDA10", cause).map(({ day }) => day);
      expect([days[0] < SIMULATED_AS_OF, days.at(-1) > SIMULATED_AS_OF], cause).toEqual([true, true]);
    }
    expect(changes("MVDA10", "deletion").map(({ holdings }) => holdings.length)).toEqual([10, 10]);
  });

  it("records an airdrop, which changes nothing", () => {
    expect(market.eventsOn("2023-03-23")).toContainEqual(expect.objectContaining({ event: "airdrop", asset: "ETH" }));
    expect(runs("MVETH").changes.filter(({ day }) => day === "2023-03-23")).toEqual([]);
  });

  it("deletes nothing until August, and then a constituent whose review is already announced", () => {
    const coming = market.records.events.filter((event) => isDeletion(event) && event.date >= SIMULATED_AS_OF);
    expect(coming.filter(({ date }) => date <= "2025-07-31")).toEqual([]);
    const { announcement, rebalance } = findReview(findIndex(indices, "MVDA10"), "2025-09", market);
    const deletion = coming.find(({ date }) => date > announcement && date < rebalance);
    expect(
      holds(
        runs("MVDA10").closes.find(({ day }) => day === announcement),
        deletion.asset,
      ),
    ).toBe(true);
  });
});
