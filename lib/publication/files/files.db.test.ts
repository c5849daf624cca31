import Papa from "papaparse";
import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { Decimal, sum } from "../../core/numbers/decimal";
import { addDays, type Day } from "../../core/time/day";
import { apiOf } from "../../testing/api";
import { eventfulSandbox, TICKERS } from "../../testing/eventful";
import { sandboxOf, smallMarket } from "../../testing/sandbox";
import { toXlsx } from "./xlsx";

type Row = Record<string, string>;

function filesOf(box: Awaited<ReturnType<typeof sandboxOf>>) {
  const api = apiOf(box);
  const get = (path: string, who = "visitor") => api(who, `GET /indices/${path}`);
  const csv = async (path: string) => {
    const { status, text } = await get(`${path}&format=csv`);
    expect(status, `${path}: ${text}`).toBe(200);
    return Papa.parse<Row>(text, { header: true, skipEmptyLines: true }).data;
  };
  return { get, csv };
}

/** As docs/reference/client-files.md tells a client to. */
const recomputed = (rows: Row[]) =>
  sum(rows.map((row) => new Decimal(row.price!).times(row.fx!).times(row.quantity!).times(row.cap_factor!)))
    .dividedBy(rows[0]!.divisor!)
    .toFixed(2);
const held = (rows: Row[]) =>
  rows
    .filter(({ quantity }) => quantity !== "0")
    .map(({ asset, quantity, cap_factor, divisor }) => [asset, quantity, cap_factor, divisor].join())
    .sort();
const by = (rows: Row[], asset: string) => rows.find((row) => row.asset === asset)!;

describe("the files of a close", () => {
  it("recompute the level, foretell the next day's holdings, and add up to the return, under each formula", async () => {
    const box = await eventfulSandbox("2021-04-05");
    const { get, csv } = filesOf(box);
    for (const ticker of TICKERS) {
      const levels = await csv(`${ticker}/files/levels?`);
      const { changes } = (await get(`${ticker}/changes`)).json as { changes: Row[] };
      const changed = changes.map((change) => change.date ?? change.day!);
      const eves = levels
        .slice(0, -1)
        .filter(({ date }, at) => changed.some((day) => day >= date! && day <= levels[at + 1]!.date!));
      expect(eves.length).toBeGreaterThan(8);
      for (const today of eves) {
        const tomorrow = levels[levels.indexOf(today) + 1]!;
        const [closing, open, next] = [
          await csv(`${ticker}/files/closing?date=${today.date}`),
          await csv(`${ticker}/files/next-open?date=${today.date}`),
          await csv(`${ticker}/files/closing?date=${tomorrow.date}`),
        ];
        const where = `${ticker} ${today.date}`;
        expect([recomputed(closing), closing[0]!.divisor], where).toEqual([today.level, today.divisor]);
        expect([recomputed(open), open[0]!.open_date], where).toEqual([today.level, tomorrow.date]);
        expect(held(open), where).toEqual(held(next));
      }

      for (const period of ["range=All", "from=2021-02-10&to=2021-03-31", "from=2021-02-26&to=2021-03-01"]) {
        const { json } = await get(`${ticker}/contributions?${period}`);
        const [first, last] = [json.from, json.to].map((day) => levels.find(({ date }) => date === day)!.level!);
        expect(json.return).toBe(new Decimal(last!).dividedBy(first!).minus(1).toFixed(8));
        expect(sum([...json.contributions.map((one: Row) => one.contribution), json.rounding]).toFixed(8)).toBe(
          json.return,
        );
        // Half a cent at each end is all that may be left unexplained.
        expect(Math.abs(json.rounding), `${ticker} ${period}`).toBeLessThan(0.0101 / Number(first));
      }
    }

    const split = by(await csv("SHARES/files/next-open?date=2021-02-09"), "A");
    expect([split.closing_price, split.price, Number(split.quantity) / Number(split.closing_quantity)]).toEqual([
      "120",
      "60",
      2,
    ]);
    expect(by(await csv("SHARES/files/next-open?date=2021-03-02"), "SPUN")).toMatchObject({
      price: "0",
      closing_quantity: "0",
    });
    // C hands out a tenth of a share of A, which the index holds already, and which closed at 66.
    const handedOut = await csv("SHARES/files/next-open?date=2021-03-15");
    expect([by(handedOut, "A").price, Number(by(handedOut, "C").price)]).toEqual(["66", 30 - 6.6]);
    expect(by(await csv("SHARES/files/closing?date=2021-03-15"), "EURO")).toMatchObject({
      currency: "EUR",
      fx: "1.187654",
    });

    // Back-filled history has its pro-forma files too, and the last one is what was carried out.
    expect((await get("DRIFT/files/pro-forma?date=2021-03-25")).status).toBe(404);
    for (const ticker of TICKERS)
      expect(held(await csv(`${ticker}/files/pro-forma?date=2021-03-31`))).toEqual(
        held(await csv(`${ticker}/files/closing?date=2021-04-01`)),
      );

    const { bytes } = await get("SHARES/files/closing?date=2021-03-15&format=xlsx");
    const [numbers, digits] = (await readExcelFile(bytes)).map(({ data: [header, ...rows] }) =>
      rows.map((row) => Object.fromEntries(header!.map((name, at) => [name, row[at]]))),
    );
    const closing = await csv("SHARES/files/closing?date=2021-03-15");
    expect([recomputed(numbers), recomputed(digits)]).toEqual([closing[0]!.level, closing[0]!.level]);
    expect([typeof numbers![0].quantity, digits!.map(({ quantity }) => quantity)]).toEqual([
      "number",
      closing.map(({ quantity }) => quantity),
    ]);
    expect([by(closing, "B").name, by(numbers, "B").name]).toEqual(["'=1+1", "=1+1"]);
  });

  it("expect on the eve what then happens, also over a weekend", async () => {
    const box = await eventfulSandbox("2021-02-10");
    const { csv } = filesOf(box);
    for (const [eve, now, opens] of [
      ["2021-02-09", undefined, "2021-02-10"],
      // The rebalance falls on Sunday, and a dividend on Monday.
      ["2021-02-26", "2021-03-01", "2021-03-01"],
    ] as const) {
      if (now) await box.move(now, true);
      const expected = await csv("SHARES/files/next-open?");
      expect(expected[0]).toMatchObject({ date: eve, open_date: opens, status: "expected", simulated: "true" });
      expect((await csv("SHARES/files/events?"))[0]).toMatchObject({ effective_date: now ? "2021-02-28" : opens });
      await box.move(addDays(opens as Day, 1), true);
      expect(held(expected)).toEqual(held(await csv(`SHARES/files/closing?date=${opens}`)));
      expect(await csv(`SHARES/files/next-open?knownAt=${opens}T12:00Z`)).toEqual(expected);
    }
    // The sandbox holds March's events already, and must not tell.
    expect(
      (await csv("SHARES/files/events?knownAt=2030-01-01"))
        .filter(({ event }) => event !== "review")
        .map(({ event }) => event),
    ).toEqual([]);
  });

  it("show a review from its announcement to its rebalance, and no trace of it before", async () => {
    const box = await sandboxOf({
      market: smallMarket(
        { facts: ["2021-01-01,BTC,isin,XT4H95J0R2X0"] },
        { RISER: { "2021-03-01": { price: 2000, volume: 2e8 } } },
      ),
    });
    const api = apiOf(box);
    const { get, csv } = filesOf(box);
    const traces = async (query = "") => {
      const paths = ["files/pro-forma", "files/next-open", "files/events", "reviews", "reviews/2021-03"].map(
        (path) => `/indices/MVDA5/${path}?`,
      );
      const found = [];
      for (const path of [...paths, "/assets/riser?", "/search?q=ris&"])
        if ((await api("visitor", `GET ${path}${query}`)).text.includes("RISER")) found.push(path);
      return found.length;
    };
    await box.pass("MVDA-2021-03", "MVDA5-2021-03");
    expect(await traces()).toBe(0);
    expect((await get("MVDA5/files/pro-forma", "operator")).status).toBe(404);

    await box.move("2021-03-29");
    expect([await traces(), await traces("knownAt=2021-03-26T21:59Z")]).toEqual([5, 0]);
    const [first, drifted] = [await csv("MVDA5/files/pro-forma?date=2021-03-26"), await csv("MVDA5/files/pro-forma?")];
    expect(by(first, "RISER")).toMatchObject({
      change: "added",
      effective_date: "2021-03-31",
      announced_at: "2021-03-26T22:00:00.000Z",
    });
    expect(by(first, "E")).toMatchObject({ change: "deleted", quantity: "0" });
    expect(Number(by(drifted, "BTC").weight)).toBeGreaterThan(Number(by(first, "BTC").weight));
    expect(recomputed(drifted)).toBe(recomputed(await csv("MVDA5/files/closing?")));
    expect((await csv("MVDA5/files/events?")).slice(0, 2).map(({ status }) => status)).toEqual([
      "announced",
      "scheduled",
    ]);

    expect((await api("visitor", "GET /search?q=xt4h+95j0r2x0")).json.found).toMatchObject([
      { kind: "asset", id: "BTC" },
    ]);

    await box.move("2021-04-02");
    const days = ["03-25", "03-26", "03-31", "04-01"];
    const statuses = await Promise.all(
      days.map(async (day) => (await get(`MVDA5/files/pro-forma?date=2021-${day}`)).status),
    );
    expect(statuses).toEqual([404, 200, 200, 404]);
    expect((await get("MVDA5/reviews")).json.reviews[0]).toMatchObject({
      status: "effective",
      added: ["RISER"],
      removed: ["E"],
    });
    expect((await api("visitor", "GET /assets/E")).json).toMatchObject({
      heldBy: [{ ticker: "MVDA" }],
      formerly: [{ ticker: "MVDA5", left: "2021-03-31" }],
    });
  });

  it("keep a negative number a number in a workbook, and text as text", async () => {
    const rows = [{ name: "-2+3", move: "-0.25" }, { name: "@SUM(A1)\u0007" }];
    const sheets = await readExcelFile(await toXlsx({ name: "", columns: { name: "text", move: "number" }, rows }));
    expect(sheets.map(({ data }) => data)).toEqual([
      [
        ["name", "move"],
        ["-2+3", -0.25],
        ["@SUM(A1)", null],
      ],
    ]);
  });
});
