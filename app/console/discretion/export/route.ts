import { installation } from "@/components/request/context";
import { downloadFor } from "@/app/_server/download";
import { logAsCsv, logAsWorkbook } from "@/lib/governance/overrides/export-log";
import { readLog } from "@/lib/governance/overrides/log";

const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export function GET(request: Request): Promise<Response> {
  const { format, ...filters } = Object.fromEntries(new URL(request.url).searchParams);
  return downloadFor(async (context) => {
    const entries = await readLog(context, filters);
    const name = `discretion-log${(await installation()).simulated ? "-simulated" : ""}`;
    return format === "xlsx"
      ? { name: `${name}.xlsx`, type: WORKBOOK, body: await logAsWorkbook(entries) }
      : { name: `${name}.csv`, type: "text/csv; charset=utf-8", body: logAsCsv(entries) };
  });
}
