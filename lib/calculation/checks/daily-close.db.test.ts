import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { prepareImport } from "../../cli/start/prepare-import";
import { addDays, weekday, type Day } from "../../core/time/day";
import { writing } from "../../platform/context";
import { liveWith, stockIndex, STOCKS } from "../../testing/live-stocks";
import { JUSTIFICATION } from "../../testing/overrides";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { indicesNamed } from "../../testing/sandbox";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import { proposeOverride } from "../../governance/overrides/propose-override";
import { decide, type Decision } from "../../operations/decisions/decide";
import { loadProposal } from "../../governance/proposals/store";
import { dailyRun } from "../../operations/daily-run";
import { listExceptions, readException } from "../../governance/exceptions/read-exceptions";

const [FRI, MON, TUE, WED] = ["2021-03-05", "2021-03-08", "2021-03-09", "2021-03-10"];

function daysOf(from: string, through: string, lastWeekday = 5): string[] {
  const days: Day[] = [];
  for (let day = from as Day; day <= through; day = addDays(day, 1)) days.push(day);
  return days.filter((day) => weekday(day) <= lastWeekday);
}

type Prices = Record<string, number | string | null>;
/** One day's prices: `usual`, but for those named. */
const rows = (day: string, usual: number, others: Prices = {}, assets = STOCKS) =>
  assets.flatMap((asset) => (others[asset] === null ? [] : `${day},${asset},${others[asset] ?? usual},`));

interface SetUp {
  inEuros?: number;
  supplies?: Record<string, number>;
  prices?: Prices;
  rules?: Record<string, unknown>;
  through?: string;
}

/** Twenty stocks at 100, of a million shares each unless told otherwise, at 1000.00. The euro is at 1.10. */
function stocks({ inEuros = 0, supplies = {}, prices, rules, through = FRI }: SetUp = {}) {
  const days = daysOf("2021-03-01", through);
  const history = {
    assets: STOCKS.map((asset, at) => `${asset},${asset},equity,${at < inEuros ? "EUR" : "USD"},XNYS,US`),
    prices: days.flatMap((day) => rows(day, 100, prices).map((row, at) => row + (supplies[STOCKS[at]!] ?? 1e6))),
    fx: inEuros > 0 ? days.map((day) => `${day},EUR,1.10`) : [],
  };
  return liveWith([stockIndex(rules)], history, through);
}
type Desk = Awaited<ReturnType<typeof stocks>>;

const act = async ({ as, db }: Desk, role: string, action: Decision["action"], id: string) =>
  decide({ ...as(role), hasJustSignedIn: true }, { action, comment: "", proposals: [await loadProposal(db, id)] });

const COINS = Array.from({ length: 12 }, (_, at) => `COIN${at + 1}`);
/** Twelve coins at 100, of which the last is 0.03% of MVDA. */
function coins(...tickers: string[]) {
  const supplyOf = (coin: string) => (coin === "COIN12" ? 33_000 : 10_000_000);
  const days = daysOf("2021-01-01", MON, 7);
  return liveWith(
    indicesNamed("MVDA", ...tickers),
    {
      assets: COINS.map((coin) => `${coin},${coin},crypto,USD,,`),
      prices: days.flatMap((day) => COINS.map((coin) => `${day},${coin},100,${supplyOf(coin)},5000000`)),
    },
    MON,
  );
}

describe("missing prices", () => {
  it("hold the close as one data exception with one mail, and it goes out by itself when the rest arrive", async () => {
    const { db, as, send, last, open } = await stocks();
    await send(MON, { prices: rows(MON, 95).slice(0, 1) });
    expect([await last(), await open()]).toMatchObject([
      `${FRI} 1000.00`,
      [{ title: "Missing price: S02 and 18 others", assets: STOCKS.slice(1), holds: ["TEST"] }],
    ]);
    await send(MON, { prices: rows(MON, 95).slice(0, 18) });
    expect(await listExceptions(as("operator"), { asset: "S20" })).toMatchObject([{ assets: ["S19", "S20"] }]);
    expect((await readException(as("operator"), "FI-0001")).parts[0]!.offers[0]!.fields).toMatchObject({
      asset: "S19",
      from: MON,
    });
    await send(MON, { prices: rows(MON, 95) });
    expect([await last(), await open(), await db.finding.count()]).toEqual([`${MON} 950.00`, [], 1]);
    expect(await db.mail.count({ where: { recipient: "operator@example.com" } })).toBe(1);
  });

  it("hold MVDA and the indices built on it after a file of one coin", async () => {
    const { send, last, open } = await coins("MVDA5");
    await send(TUE, { prices: rows(TUE, 95, {}, ["COIN1"]) });
    expect([await last(), await open()]).toMatchObject([`${MON} 1000.00`, [{ holds: ["MVDA", "MVDA5"] }]]);
    await send(TUE, { prices: rows(TUE, 95, {}, COINS) });
    expect([await last(), await last("MVDA5")]).toEqual([`${TUE} 950.00`, `${TUE} 950.00`]);
  });

  it("are carried up to 2% in all, and each halt is accepted once for its whole length", async () => {
    const { send, last, holding, accept } = await stocks({ supplies: { S01: 180_000, S02: 180_000, S03: 640_000 } });
    const halted = { S01: null, S02: null };
    await send(MON, { prices: rows(MON, 100, halted) });
    expect(await last()).toBe(`${MON} 1000.00`);
    await send(TUE, { prices: rows(TUE, 100, { ...halted, S03: null }) });
    expect(await holding()).toMatchObject([{ day: TUE, assets: ["S01", "S02", "S03"] }]);
    await accept();
    const later = daysOf(WED, "2021-03-30");
    await send("2021-03-30", { prices: later.flatMap((day) => rows(day, 100, { ...halted, S03: null })) });
    expect(await last()).toBe("2021-03-30 1000.00");

    const again = [...rows("2021-03-31", 100), ...rows("2021-04-01", 100, { S03: null })];
    await send("2021-04-01", { prices: again });
    expect([await last(), await holding()]).toMatchObject(["2021-03-31 1000.00", [{ asset: "S03" }]]);
  });

  it("hold a day with no rows at all, once a later one has come", async () => {
    const { send, last, holding } = await stocks();
    await send(TUE, { prices: rows(TUE, 95) });
    expect([await last(), await holding()]).toMatchObject([`${FRI} 1000.00`, [{ day: MON, assets: STOCKS }]]);
  });

  it("hold an index once whose prices ended in its back-filled history", async () => {
    const { send, last, holding, accept } = await liveWith(
      [stockIndex({ universe: { assets: ["S01"] } })],
      {
        assets: STOCKS.map((asset) => `${asset},${asset},equity,USD,XNYS,US`),
        prices: daysOf("2021-03-01", FRI).flatMap((day, at) =>
          rows(day, 100, at > 1 ? { S01: null } : {}).map((row) => `${row}1000`),
        ),
      },
      FRI,
    );
    await send(WED, { prices: daysOf(MON, WED).flatMap((day) => rows(day, 100, { S01: null })) });
    expect(await holding()).toMatchObject([{ asset: "S01", day: "2021-03-03" }]);
    await accept();
    expect([await last(), await holding()]).toEqual([`${WED} 1000.00`, []]);
  });

  it("follow the methodology's own threshold", async () => {
    const { send, last } = await stocks({ rules: { policy: { checks: { missingWeight: "10%" } } } });
    await send(TUE, { prices: [...rows(MON, 100, { S01: null, S02: null }), ...rows(TUE, 100).slice(3)] });
    expect(await last()).toBe(`${MON} 1000.00`);
  });
});

describe("an exchange rate", () => {
  it("of 110 for 1.10 is held, and so is one upside down, until the right one comes", async () => {
    const { send, last, holding } = await stocks({ inEuros: 10 });
    await send(MON, { prices: rows(MON, 100), fx: [`${MON},EUR,110`] });
    expect([await last(), await holding()]).toMatchObject([`${FRI} 1000.00`, [{ check: "rate-jump", asset: "EUR" }]]);
    await send(MON, { fx: [`${MON},EUR,0.9091`] });
    expect(await holding()).toMatchObject([{ text: expect.stringContaining("upside down") }]);
    await send(MON, { fx: [`${MON},EUR,1.121`] });
    expect([await last(), await holding()]).toEqual([`${MON} 1010.00`, []]);
  });

  it("that does not come for 27 days is held from the first, and its gap is accepted once", async () => {
    const { send, last, holding, accept } = await stocks({ inEuros: 10 });
    await send("2021-04-01", { prices: daysOf(MON, "2021-04-01").flatMap((day) => rows(day, 100)) });
    expect([await last(), await holding()]).toMatchObject([`${FRI} 1000.00`, [{ check: "missing-rate", day: MON }]]);
    await accept();
    expect(await last()).toBe("2021-04-01 1000.00");
  });

  it("is not missed over a weekend and Easter", async () => {
    const { send, last, open } = await stocks({ inEuros: 10, through: "2021-04-01" });
    await send("2021-04-05", { prices: rows("2021-04-05", 101) });
    expect([await last(), await open()]).toEqual(["2021-04-05 1010.00", []]);
  });

  it("that a second source contradicts is overridden with that source's", async () => {
    const desk = await stocks({ inEuros: 10 });
    const { send, last, holding, as } = desk;
    await send(MON, { fx: [`${MON},EUR,1.10`] }, "ECB");
    await send(MON, { prices: rows(MON, 100), fx: [`${MON},EUR,1.13`] });
    expect(await holding()).toMatchObject([{ check: "rate-disagreement" }]);
    const { fields } = (await readException(as("operator"), "FI-0001")).offers[0]!;
    const id = await proposeOverride(as("operator"), { ...JUSTIFICATION, ...fields, subject: "rate", scope: ["TEST"] });
    await act(desk, "operator", "submit", id);
    for (const role of ["supervisor", "oversight"]) await act(desk, role, "approve", id);
    expect([await last(), await listExceptions(as("operator"))]).toMatchObject([
      `${MON} 1000.00`,
      [{ status: "overridden" }],
    ]);
    const file = await (await withKey({ visitor: as("operator") })).closeFile("TEST", MON);
    expect([file.discretion[0]?.summary, failuresOf(file)]).toEqual(["Set the EUR exchange rate to USD 1.1", {}]);
    expect(await discrepanciesIn(desk.db)).toEqual([]);
  });
});

describe("a wrong price", () => {
  it("of a constituent of 0.03%, at 13.7 times, is held", async () => {
    const { send, last, holding } = await stocks({ supplies: { S20: 5700 } });
    await send(MON, { prices: rows(MON, 100, { S20: 1370 }) });
    expect([await last(), await holding()]).toMatchObject([`${FRI} 1000.00`, [{ asset: "S20" }]]);
  });

  it("of a small coin of MVDA, at 10 times and against a second source, is held", async () => {
    const { send, last, holding } = await coins();
    await send(TUE, { prices: rows(TUE, 100, {}, ["COIN12"]) }, "Another");
    await send(TUE, { prices: rows(TUE, 100, { COIN12: 1000 }, COINS) });
    expect(await last()).toBe(`${MON} 1000.00`);
    expect((await holding()).map(({ check }) => check).sort()).toEqual(["likely-split", "price-disagreement"]);
  });

  it("of 298.55 for 242.62 is held until a second source gives it too, and the way back needs a person", async () => {
    const { send, last, holding, accept } = await stocks({ prices: { S01: 242.62 }, supplies: { S01: 1_313_000 } });
    await send(MON, { prices: rows(MON, 100, { S01: 298.55 }) });
    expect([await last(), await holding()]).toMatchObject([`${FRI} 1000.00`, [{ check: "price-jump", asset: "S01" }]]);
    await send(MON, { prices: [`${MON},S01,298.55,`] }, "Another");
    expect([await last(), await holding()]).toEqual([`${MON} 1033.10`, []]);
    await send(TUE, { prices: rows(TUE, 100, { S01: 242.62 }) });
    expect(await last()).toBe(`${MON} 1033.10`);
    await accept();
    expect(await last()).toBe(`${TUE} 1000.00`);
  });

  it("is not confirmed by a copy of its file in another folder, but by a source that is named", async () => {
    const { send, last, holding, as } = await stocks();
    await send(MON, { prices: rows(MON, 100, { S01: null, S02: null }) });
    const root = mkdtempSync(path.join(tmpdir(), "folders-"));
    onTestFinished(() => rmSync(root, { recursive: true }));
    const bring = (name: string, others: Prices, source?: string) => {
      const folder = path.join(root, name);
      mkdirSync(folder);
      const lines = ["date,asset,price,supply", ...rows(MON, 100, others)];
      writeFileSync(path.join(folder, "prices.csv"), lines.join("\n"));
      return writing(as("operator"), prepareImport([folder], { source }));
    };
    await bring("monday", { S01: 124, S02: 1000 });
    await bring("monday-mended", { S01: 124 });
    expect([await last(), await holding()]).toMatchObject([`${FRI} 1000.00`, [{ check: "price-jump", asset: "S01" }]]);
    await bring("exchange", { S01: 124 }, "The exchange");
    expect(await last()).toBe(`${MON} 1012.00`);
  });

  it("is held with others that are each too small, and the close goes out when enough are put right", async () => {
    const { send, last, holding } = await stocks({ supplies: { S01: 200_000, S02: 200_000, S03: 200_000 } });
    await send(MON, { prices: rows(MON, 100, { S01: 122, S02: 122, S03: 122 }) });
    expect(await holding()).toHaveLength(3);
    await send(MON, { prices: rows(MON, 100, { S03: 122 }) });
    expect([await last(), await holding()]).toEqual([`${MON} 1002.50`, []]);
  });

  it("throughout a file is one data exception", async () => {
    const { send, last, open, accept } = await stocks();
    await send(MON, { prices: rows(MON, 118) });
    expect([await last(), await open()]).toMatchObject([`${FRI} 1000.00`, [{ check: "price-jump", assets: STOCKS }]]);
    await accept();
    expect(await last()).toBe(`${MON} 1180.00`);
  });
});

describe("a value that comes after its close", () => {
  it("opens no correction while its data exception is open", async () => {
    const { db, visitor, send, holding, accept } = await stocks();
    expect((await send(FRI, { prices: [`${FRI},S01,1370,`] })).correction).toBeUndefined();
    await writing(visitor, dailyRun);
    expect(await holding()).toMatchObject([{ asset: "S01", holds: [], delays: ["TEST"] }]);
    expect((await send(FRI, { prices: [`${FRI},S01,100,`] })).correction).toBeUndefined();
    expect(await holding()).toEqual([]);

    await send(FRI, { prices: [`${FRI},S01,125,`] });
    expect(await db.proposal.count({ where: { kind: "correction" } })).toBe(0);
    await accept();
    expect(await db.proposal.findMany({ where: { kind: "correction" } })).toMatchObject([{ tickers: ["TEST"] }]);
  });

  it("keeps an open correction from restating it", async () => {
    const desk = await stocks({ inEuros: 10 });
    const id = (await desk.send(FRI, { prices: [`${FRI},S20,104,`] })).correction!;
    const { hash } = await loadProposal(desk.db, id);
    await desk.send(FRI, { fx: [`${FRI},EUR,110`] });
    expect((await loadProposal(desk.db, id)).hash).toBe(hash);
    await resolveCorrection(desk.as("operator"), id, { resolution: "restate", reason: "A price was wrong." });
    await expect(act(desk, "operator", "submit", id)).rejects.toThrow("FI-0001 must be settled first");
    await desk.send(FRI, { fx: [`${FRI},EUR,1.10`] });
    await act(desk, "operator", "submit", id);
    await act(desk, "supervisor", "approve", id);
    expect(await desk.last()).toBe(`${FRI} 1001.90`);
  });
});
