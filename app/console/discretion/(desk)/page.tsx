import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { orRefusal, pageFor } from "@/components/request/refusals";
import { LogFilterForm } from "@/components/overrides/log-filters";
import { LogTable } from "@/components/overrides/log-table";
import { DownloadLink } from "@/components/ui/download";
import { Empty, Panel } from "@/components/ui/layout";
import { Refusal } from "@/lib/core/errors";
import { plural } from "@/lib/core/numbers/format";
import { readLog } from "@/lib/governance/overrides/log";

export default async function LogPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const filters = textParams(await searchParams);
  return pageFor(async (context) => {
    const [all, found] = [await readLog(context), await orRefusal(() => readLog(context, filters))];
    const entries = found instanceof Refusal ? [] : found;
    const file = (format: string): string =>
      `/console/discretion/export?${new URLSearchParams({ ...filters, format })}`;
    const nothing =
      all.length > 0
        ? "No override matches. Clear a filter."
        : "No override has been proposed. One starts from a preview's row, a price or a corporate action.";
    return (
      <>
        <LogFilterForm key={JSON.stringify(filters)} filters={filters} entries={all} />
        <Panel
          flush
          title="Discretion log"
          note={`${plural(entries.length, "override")}, newest first.`}
          actions={
            <>
              <DownloadLink label="The log" href={file("csv")} />
              <DownloadLink label="The log" format="Excel" href={file("xlsx")} />
            </>
          }
        >
          {entries.length > 0 ? (
            <LogTable entries={entries} />
          ) : (
            <Empty>{found instanceof Refusal ? found.message : nothing}</Empty>
          )}
        </Panel>
      </>
    );
  });
}
