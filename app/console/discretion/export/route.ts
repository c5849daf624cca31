import { installation } from "@/components/request/context";
import { downloadFor } from "@/app/_server/download";
import { logAsCsv, logAsWorkbook } from "@/lib/governance/overrides/export-log";
import { readLog } from "@/lib/governance/overrides/log";
import { XLSX_TYPE } from "@/lib/publication/files/xlsx";

export function GET(request: Request): Promise<Response> {
  const { format, ...filters } = Object.fromEntries(new URL(request.url).searchParams);
  return downloadFor(async (context) => {
    const entries = await readLog(context, filters);
    const name = `discretion-log${(await installation()).simulated ? "-simulated" : ""}`;
    return format === "xlsx"
      ? { name: `${name}.xlsx`, type: XLSX_TYPE, body: await logAsWorkbook(entries) }
      : { name: `${name}.csv`, type: "text/csv; charset=utf-8", body: logAsCsv(entries) };
  });
}
