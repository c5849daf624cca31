import { Refusal } from "../../../core/errors";
import { noRecords } from "../../../engine/market/kinds";
import type { Series } from "../../../engine/market/series";
import { priceRow } from "../folder-rows";
import { Gathering } from "../gathering";
import { fileOf } from "../input";
import type { Mapping } from "../mapping";
import { openTable } from "../open-table";
import { intoSeries } from "../receiver";

/** Reads one file of any kind. Daily rows come as lines of a prices file, by asset and day. */
export function readFile(content: string | Uint8Array, mapping: Mapping = {}, name = "download.csv") {
  const warnings: string[] = [];
  const table = openTable(fileOf(name, Buffer.from(content)), mapping, (text) => void warnings.push(text));
  const [records, series] = [noRecords(), new Map<string, Series>()];
  Array.from(new Gathering().read(table, { prices: intoSeries(series), records }));
  const prices = [...series.keys()]
    .sort()
    .flatMap((asset) => [...series.get(asset)!.rows()].map((row) => Object.values(priceRow(asset, row)).join()));
  return { kind: table.header.kind, prices, ...records, said: warnings.join("\n") };
}

export function refusalOfFile(...given: Parameters<typeof readFile>) {
  try {
    readFile(...given);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
  throw new Error("The file was not refused.");
}
