import { expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import type { Mapping } from "../../market/read/mapping";
import { lines } from "../../market/read/testing/folder";
import { sandboxOf } from "../../testing/sandbox";
import { importFile } from "./import-file";
import { previewFile } from "./preview-file";

const DAY = "2021-03-02" as Day;
const upload = (rows: string[], mapping: Mapping = {}) => ({
  name: "download.csv",
  bytes: Buffer.from(lines(...rows)),
  source: "Vendor",
  mapping,
});

it("converts pence to the currency on record, refuses another, and remembers neither a date nor a unit", async () => {
  const box = await sandboxOf({ asOf: "2021-03-10" });
  const operator = box.as("operator");
  await importFile(operator, upload(["asset,class,currency", "TEA,equity,GBP"]));

  const snapshot = ["Ticker,Price", "TEA,640"];
  await importFile(operator, upload(snapshot, { date: DAY, unit: "GBp" }));
  expect(await box.db.$queryRaw`SELECT day::text, price::text FROM "DailyRow" WHERE asset = 'TEA'`).toEqual([
    { day: DAY, price: "6.4" },
  ]);
  const next = await previewFile(operator, upload(snapshot));
  expect([next.question?.typed, next.mapping.unit]).toEqual(["date", undefined]);

  await expect(importFile(operator, upload(["Date,Ticker,Close (USD)", "2021-03-03,TEA,8"]))).rejects.toThrow(
    "is in USD, but TEA is priced in GBP",
  );
});

it("stores a trade once, however many imports have its id", async () => {
  const box = await sandboxOf({ asOf: "2021-03-10" });
  const trade = (price: string, id: string, second = "00") => `${DAY}T10:00:${second}Z,TEA,west,${price},1,${id}`;
  const take = async (...rows: string[]) => {
    const file = upload(["time,asset,exchange,price,size,trade_id", ...rows], { class: "crypto" });
    await importFile(box.as("operator"), file);
    const [stored] = await box.db.$queryRaw<{ record: { id?: string; price: string }[] }[]>`
      SELECT record FROM "MarketRecord" WHERE kind = 'trades' AND subject LIKE '%TEA%' ORDER BY batch DESC LIMIT 1`;
    return stored!.record.map(({ id = "none", price }) => `${id} at ${price}`);
  };

  expect(await take(trade("3", ""), trade("4", "2"), trade("4", "2"))).toEqual(["none at 3", "2 at 4"]);
  // One that was stored without its id, one with a finer time, and a new one on the same terms.
  expect(await take(trade("3", "1"), trade("4.0", "2", "00.250"), trade("4", "3"))).toEqual([
    "none at 3",
    "2 at 4",
    "3 at 4",
  ]);
  expect(await take(trade("5", "3"))).toEqual(["none at 3", "2 at 4", "3 at 5"]);
});
