import type { Asset } from "../engine/market/records";
import { marketOf } from "../engine/testing/market";
import { indexOf } from "../engine/testing/methodology";
import type { Day } from "../core/time/day";
import { importFile } from "../operations/imports/import-file";
import { previewFile } from "../operations/imports/preview-file";
import type { Mapping } from "../market/read/mapping";
import { lines } from "../market/read/testing/folder";
import { loadKnown } from "../market/store/load-known";
import { reading } from "../platform/context";
import { deskOf } from "./overrides";

const SHARES: Asset[] = [
  { asset: "A", name: "Alpha", class: "equity", currency: "EUR", exchange: "XETR", country: "DE" },
  { asset: "B", name: "Beta", class: "equity", currency: "USD", exchange: "XNYS", country: "US" },
];

/**
 * A sandbox whose index TEST stands at 100 on Tuesday 9 February 2021, and whose next close is due. It holds A and B at
 * 100 each: two shares, of which A is in euros (at 1.10 from 3 February), or else two coins with no assets rows.
 */
export async function importDesk(kind: "equity" | "crypto" = "equity", firstRate = "1.1") {
  const fx = [
    ["2021-01-01", firstRate],
    ["2021-02-03", "1.1"],
    ["2021-02-10", "1.1"],
  ].map(([date, usd]) => ({ date: date as Day, currency: "EUR", usd: usd! }));
  const extras = kind === "equity" ? { assets: SHARES, fx } : {};
  const desk = await deskOf({
    market: marketOf({ A: 100, B: 100 }, { through: "2021-02-09", ...extras }),
    indices: [indexOf({ universe: { class: kind } })],
    asOf: "2021-02-10",
  });
  await desk.move("2021-02-11");
  const operator = desk.as("operator");
  const upload = (rows: string[], mapping: Mapping = {}, name = "download.csv") => ({
    name,
    bytes: Buffer.from(lines(...rows)),
    source: "Vendor",
    mapping,
  });
  return {
    ...desk,
    take: (...file: Parameters<typeof upload>) => importFile(operator, upload(...file)),
    preview: (...file: Parameters<typeof upload>) => previewFile(operator, upload(...file)),
    known: async () => loadKnown(await reading(operator)),
  };
}

/** The prices of the close that is due. */
export const nextDay = (a = 100, b = 100) => ["date,asset,price", `2021-02-10,A,${a}`, `2021-02-10,B,${b}`];
