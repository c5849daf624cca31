import { describe, expect, it } from "vitest";
import { fileOf } from "../../market/read/input";
import type { Mapping } from "../../market/read/mapping";
import { lines } from "../../market/read/testing/folder";
import { writing } from "../../platform/context";
import { sandboxOf } from "../../testing/sandbox";
import { importFile } from "./import-file";
import { listImports } from "./list-imports";
import { previewFile } from "./preview-file";
import { takeFiles } from "./take-files";

const HEADER = "date,asset,price,supply";
const COIN = { class: "crypto" } as const;
const upload = (rows: string[], mapping: Mapping = {}, source = "Vendor") => ({
  name: "download.csv",
  bytes: Buffer.from(lines(...rows)),
  source,
  mapping,
});

async function desk() {
  const box = await sandboxOf({ asOf: "2021-03-10" });
  const stored = () => box.db.$queryRaw<{ row: string }[]>`
    SELECT concat_ws(' ', file, asset, day, price, supply) AS row FROM "DailyRow" r JOIN "Batch" b ON b.id = r.batch
    WHERE source = 'Vendor' ORDER BY batch, asset, day`;
  return { box, operator: box.as("operator"), stored: async () => (await stored()).map(({ row }) => row) };
}

describe("an import", () => {
  it("is all or nothing, keeps each value's file, and can be repeated without effect", async () => {
    const { box, operator, stored } = await desk();
    const files = (second: string) => [
      {
        file: fileOf(
          "a.csv",
          Buffer.from(lines(HEADER, '2021-03-01,"N\\N\tX",1,', "2021-03-02,Y,2,", "2021-03-02,Y,2.0,7")),
        ),
        mapping: COIN,
      },
      { file: fileOf("b.csv", Buffer.from(lines(HEADER, "2021-03-03,Y,3,", second))), mapping: COIN },
    ];
    const take = (second: string) =>
      writing(operator, (scope) => takeFiles(scope, files(second), { source: "Vendor" }));

    await expect(take("2021-03-04,Y,four,")).rejects.toThrow('b.csv, line 3: price is "four"');
    await expect(take("2021-03-02,Y,5,")).rejects.toThrow(
      "b.csv, line 3: the price of Y on 2021-03-02 is 5 here, and 2",
    );
    expect([await stored(), await box.db.import.count()]).toEqual([[], 0]);

    expect(await take("2021-03-02,Y,2,")).toMatchObject({ id: "IM-000001", correction: undefined });
    const rows = [
      "a.csv N\\N\tX 2021-03-01 1",
      "a.csv Y 2021-03-02 2",
      "b.csv Y 2021-03-03 3",
      "a.csv Y 2021-03-02 2.0 7",
    ];
    expect(await stored()).toEqual(rows.with(3, expect.stringMatching(/^a.csv Y 2021-03-02 2(.0)? 7$/)));

    const entries = await box.db.ledgerEntry.count();
    expect((await take("2021-03-02,Y,2,")).id).toBeUndefined();
    expect([(await stored()).length, await box.db.ledgerEntry.count()]).toEqual([4, entries]);
    expect((await listImports(box.as("auditor"))).imports).toMatchObject([
      {
        source: "Vendor",
        importedBy: expect.any(String),
        files: [
          { name: "a.csv", rows: 3 },
          { name: "b.csv", rows: 1 },
        ],
      },
    ]);
  });

  it("is previewed, remembers its source's answers but not its asset, and says what it puts in question", async () => {
    const { operator, stored } = await desk();
    const rows = ["Day;Open;Fixing", "01/03/2021;1;2,5"];
    const mapping = { ...COIN, asset: "Y", columns: { Fixing: "price" }, dates: "day-first" } as const;
    expect((await previewFile(operator, upload(rows))).question?.answers).toMatchObject([{ label: "Fixing" }]);
    expect((await previewFile(operator, upload(rows, mapping))).contents).toMatchObject({
      tables: [
        { kind: "prices", count: 1, rows: [{ date: "2021-03-01", asset: "Y", price: "2.5" }] },
        { kind: "assets" },
      ],
      newAssets: ["Y"],
    });
    expect(await stored()).toEqual([]);
    await importFile(operator, upload(rows, mapping));

    const next = rows.with(1, "02/03/2021;1;9,5");
    expect((await previewFile(operator, upload(next))).question).toMatchObject({ typed: "asset" });
    expect((await previewFile(operator, upload(next, { asset: "BTC" }, "Another"))).question).toBeDefined();
    expect((await importFile(operator, upload(next, { asset: "BTC" }))).delayed).toMatchObject([
      { tickers: ["MVDA", "MVDA5"], link: expect.stringContaining("/findings/") },
    ]);
    expect(await stored()).toEqual(["download.csv Y 2021-03-01 2.5", "download.csv BTC 2021-03-02 9.5"]);
  });

  it("case 9: records a split once, however often it arrives, and maps tickers by what is on record", async () => {
    const { box, operator, stored } = await desk();
    await importFile(
      operator,
      upload(["asset,ticker,from", "old,LUN,2020-01-01", "old,LUNC,2021-03-02", "new,LUN,2021-03-02"], COIN),
    );
    const prices = ["date,ticker,close,split", "2021-03-01,LUN,5,1", "2021-03-02,LUN,30,1", "2021-03-03,LUN,10,3"];
    await importFile(operator, upload(prices));
    const again = await importFile(
      operator,
      upload(["date,asset,event,ratio", "2021-03-03,new,split,3", "2021-03-03,new,split,3"], {}, "Another"),
    );
    expect([again.id, again.notes]).toEqual([undefined, [expect.stringContaining("counts once")]]);
    expect(await box.db.marketRecord.count({ where: { kind: "events", subject: { contains: "new" } } })).toBe(1);
    expect(await stored()).toEqual(
      ["new 2021-03-02 30", "new 2021-03-03 10", "old 2021-03-01 5"].map((row) => `download.csv ${row}`),
    );
  });
});
