import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { noRecords } from "../../engine/market/kinds";
import type { BasketRow } from "../../engine/market/kinds/baskets";
import { Intake } from "../../market/read/intake";
import { openTable } from "../../market/read/open-table";
import { listed, Unsettled } from "../../market/read/problems";
import type { Warn } from "../../market/read/text-file";
import { loadKnown } from "../../market/store/load-known";
import type { Scope } from "../../platform/context";
import type { GivenFile } from "../imports/remembered";

/** The one list that a file holds, as the file dates it. One that has no date of its own is read as of `effective`. */
export async function readList(
  scope: Scope,
  { file, mapping }: GivenFile,
  { basket, effective }: { basket: string; effective?: Day },
  warn: Warn,
): Promise<BasketRow[]> {
  const known = await loadKnown(scope);
  const read = async (date?: string): Promise<BasketRow[]> => {
    const [intake, records, notes] = [new Intake(known), noRecords(), [] as string[]];
    const table = openTable(file, { ...mapping, kind: "baskets", series: basket, date }, (note) => notes.push(note));
    const blocks = intake.read({ table }, records);
    while (!(await blocks.next()).done);
    intake.requireOneSpelling();
    notes.forEach((note) => warn(note));
    return records.baskets;
  };
  const all = await read(mapping.date).catch((error: unknown) => {
    if (effective && error instanceof Unsettled && error.question.typed === "date") return read(effective);
    throw error;
  });

  const rows = all.some((row) => row.basket === basket) ? all.filter((row) => row.basket === basket) : all;
  const lists = [...new Set(rows.map((row) => `${row.basket} for ${row.date}`))];
  const refuse = (fault: string): Refusal => new Refusal("invalid-input", `${file.name} ${fault}.`);
  if (lists.length === 0) throw refuse("names no constituent");
  if (lists.length > 1)
    throw refuse(`has several lists: ${listed(lists)}. Give one, or import the file as market data`);
  if (rows[0]!.basket !== basket) warn(`The file calls its list ${rows[0]!.basket}. It was read as one of ${basket}.`);
  const unknown = rows.map(({ asset }) => asset).filter((asset) => !known.ids.has(asset));
  if (unknown.length > 0)
    throw refuse(
      `names ${listed(unknown)}, of which there is no record. Check the spelling, or first import the assets or their tickers`,
    );
  return rows;
}
