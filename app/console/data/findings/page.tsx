import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ExceptionTable } from "@/components/exceptions/exception-table";
import { EXCEPTIONS_PATH } from "@/components/exceptions/links";
import { segmentsStyle, segmentStyle } from "@/components/ui/button-style";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { plural } from "@/lib/core/numbers/format";
import { EXCEPTION_STATUSES } from "@/lib/market/exceptions/data-exception";
import { listExceptions } from "@/lib/governance/exceptions/read-exceptions";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Data exceptions" };

const FILTERS = ["check", "asset", "index", "source", "review"];

export default async function ExceptionsPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const { status = "open", ...given } = textParams(await searchParams);
  const filters = Object.entries(given).filter(([name]) => FILTERS.includes(name));
  return pageFor(async (context) => {
    const exceptions = await listExceptions(context, { ...given, status: status === "all" ? undefined : status });
    const statuses = (
      <nav aria-label="Status" className={`${segmentsStyle} flex-wrap`}>
        {Object.entries({ ...EXCEPTION_STATUSES, all: "All" }).map(([value, label]) => (
          <Link
            key={value}
            href={`?${new URLSearchParams([...filters, ["status", value]])}`}
            aria-current={value === status ? "true" : undefined}
            className={segmentStyle(value === status)}
          >
            {label}
          </Link>
        ))}
      </nav>
    );
    const note = filters.length > 0 && (
      <>
        Only for {filters.map((filter) => filter.join(" ")).join(", ")}.{" "}
        <Link className="link" href={EXCEPTIONS_PATH}>
          Drop the filter
        </Link>
      </>
    );
    return (
      <>
        <PageHeader title="Data exceptions">
          What the checks queried before a close or a review. Import the right data, override it, or accept it with a
          reason. A serious one holds the close of the indices that it would move.
        </PageHeader>
        <Panel flush title={plural(exceptions.length, "data exception")} note={note} actions={statuses}>
          {exceptions.length > 0 ? (
            <ExceptionTable exceptions={exceptions} mayAccept={may(context.actor, "resolve data exceptions")} />
          ) : (
            <Empty>There is none here. The checks run by themselves, before each close and on each review.</Empty>
          )}
        </Panel>
      </>
    );
  });
}
