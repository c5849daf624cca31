import { z } from "zod";
import { toCsv } from "@/lib/market/csv";
import { labelled, type Table } from "@/lib/publication/files/table";
import { toXlsx, XLSX_TYPE } from "@/lib/publication/files/xlsx";
import { FileReply } from "./file-reply";

export const tableFormatQuery = z.enum(["json", "csv", "xlsx"], "format must be json, csv or xlsx.").default("json");

/** For a contract's `files`. */
export const tableFiles = (what: string): Record<string, string> => ({ "text/csv": what, [XLSX_TYPE]: what });

export async function tableReply(given: Table, format: "csv" | "xlsx", simulated: boolean): Promise<FileReply> {
  const table = labelled(given, simulated);
  const name = `${table.name}.${format}`;
  return format === "xlsx"
    ? new FileReply({ name, type: XLSX_TYPE, body: await toXlsx(table) })
    : new FileReply({ name, type: "text/csv; charset=utf-8", body: toCsv(Object.keys(table.columns), table.rows) });
}
