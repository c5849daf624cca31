import { Decimal } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { columnsOf, type DataColumn, type RecordKind, type RecordOf } from "../../engine/market/kinds";
import { isAboveZero } from "../../engine/market/series";
import { readAssetIds } from "./asset-ids";
import { readDates } from "./dates";
import { readNumbers } from "./numbers";
import type { Reader, Receiver } from "./receiver";
import { readChoices, readCurrencies } from "./records";
import { quoted, type Row, type Table } from "./table";

type CellReader = (row: Row, day: Day) => string | boolean | undefined;

function readCells(table: Table, { name, type }: DataColumn, receiver: Receiver): CellReader {
  if (typeof type !== "string") return readChoices(table, name, type);
  const textAt = table.text(name);
  switch (type) {
    case "text":
      return textAt;
    case "day":
      return readDates(table);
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
  const columns = columnsOf(kind).map((column) => ({ ...column, cellAt: readCells(table, column, receiver) }));
  return (row) => {
    const record: Record<string, ReturnType<CellReader>> = {};
    for (const { name, type, isOptional, cellAt } of columns) {
      const value = cellAt(row, record.date as Day);
      if (value !== undefined) record[name] = value;
      // --asset leaves the others out.
      else if (type === "asset") return;
      else if (!isOptional) throw table.mistake(row, `${name} is empty`);
    }
    receiver.record(kind, record as object as RecordOf<RecordKind>, row);
  };
};
