import { Decimal } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import {
  columnsOf,
  dataKind,
  isNumeric,
  type DataColumn,
  type RecordKind,
  type RecordOf,
} from "../../engine/market/kinds";
import { isAboveZero } from "../../engine/market/series";
import { readAssetIds } from "./asset-ids";
import { readDates, readOptionalDates } from "./dates";
import { seriesByName, tickersInName } from "./file-names";
import { readNumbers } from "./numbers";
import { askToType } from "./problems";
import type { Reader, Receiver } from "./receiver";
import { readChoices, readCurrencies } from "./records";
import { quoted, type Row, type Table } from "./table";

type CellReader = (row: Row, day: Day) => string | boolean | undefined;

/** The series of a table that has no column for it. `own` is what its title or its rows call it. */
export function seriesOfFile(table: Table, own?: string): string {
  const { file, mapping, header } = table;
  if (mapping.series) return mapping.series;
  const [named, words] = [seriesByName(file), tickersInName(file)];
  const isOfOwn = own && (!named || named.split(/[-_ ]/).includes(own));
  const name = isOfOwn ? own : (named ?? (words.length === 1 ? words[0] : undefined));
  const column = dataKind(header.kind).series;
  if (!name) throw askToType("series", `${file} has no column that names the ${column}, and nor does its own name.`);
  table.note(`it has no column that names the ${column}, and was read as ${name}.`);
  return name;
}

function readCells(table: Table, { name, type, isOptional }: DataColumn, receiver: Receiver): CellReader {
  if (name === dataKind(table.header.kind).series && !table.heading(name)) {
    const series = seriesOfFile(table);
    return () => series;
  }
  if (typeof type !== "string") return readChoices(table, name, type);
  const textAt = table.text(name);
  switch (type) {
    case "text":
      return textAt;
    case "day":
      return (isOptional ? readOptionalDates : readDates)(table, name);
    case "asset":
      return readAssetIds(table, receiver);
    case "currency":
      return readCurrencies(table, name);
    case "flag": {
      const flagAt = readChoices(table, name, ["true", "false"]);
      return (row) => textAt(row) && flagAt(row) === "true";
    }
    case "calendar":
      return (row) => {
        const text = textAt(row)?.normalize("NFKC");
        if (text && !/^[\p{L}\d _-]+$/u.test(text))
          throw table.mistake(row, `${quoted(name, text)}. Expected a name such as XNYS or frankfurt-banks`);
        // A MIC is four capitals, and every other calendar's name is in lower case.
        return text?.length === 4 ? text.toUpperCase() : text?.toLowerCase();
      };
    case "number":
    case "positive": {
      const numberAt = readNumbers(table, name);
      return (row) => {
        const value = numberAt(row);
        if (value && type === "positive" && !isAboveZero(value))
          throw table.mistake(row, `${name} is ${value}. It must be above zero`);
        return value && new Decimal(value).toFixed();
      };
    }
  }
}

/** Reads any kind by the cell types that it declares. */
export const readAsDeclared: Reader = (table, receiver) => {
  const kind = table.header.kind as RecordKind;
  const { series } = dataKind(kind);
  const columns = columnsOf(kind).map((column) => ({ ...column, cellAt: readCells(table, column, receiver) }));
  return (row) => {
    const record: Record<string, ReturnType<CellReader>> = {};
    for (const { cellAt, ...column } of columns) {
      const { name, type, isOptional } = column;
      const value = cellAt(row, record.date as Day);
      if (value !== undefined) record[name] = value;
      // --asset leaves the others out.
      else if (type === "asset") return;
      // Publishers list their holidays too.
      else if (!isOptional && isNumeric(column) && series) return table.note(`rows with no ${name} were left out.`);
      else if (!isOptional) throw table.mistake(row, `${name} is empty`);
    }
    receiver.record(kind, record as object as RecordOf<RecordKind>, row);
  };
};
