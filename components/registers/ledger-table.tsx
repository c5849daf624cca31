import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Moment } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import type { Entry } from "@/lib/ledger/timeline";

export function LedgerTable({
  entries,
  pages,
}: {
  entries: readonly Entry[];
  pages: ReadonlyMap<string, string>;
}): ReactNode {
  return (
    <Table
      label="Entries"
      className="max-sm:[&_thead]:sr-only"
      head={["No.", "Time", "About", "What happened", "Hash"]}
    >
      {entries.map(({ sequence, at, subject, actor, text, comment, hash }) => (
        <tr
          key={sequence}
          className="align-baseline max-sm:flex max-sm:flex-wrap max-sm:gap-x-3 max-sm:gap-y-1 max-sm:px-4 max-sm:py-2.5 max-sm:*:p-0 max-sm:first:border-0"
        >
          <td className="tabular-nums">
            <Link className="link" aria-label={`Entry ${sequence}`} href={`/console/ledger/${sequence}`}>
              {sequence}
            </Link>
          </td>
          <td className="text-muted">
            <Moment at={at} />
          </td>
          <td className="whitespace-nowrap">
            {pages.has(subject) ? (
              <Link className="link" href={pages.get(subject)!}>
                {subject}
              </Link>
            ) : (
              <span className="text-muted">{subject.split(":")[0]}</span>
            )}
          </td>
          <td className="w-full wrap-anywhere sm:min-w-72">
            <span className="font-medium">{actor?.name ?? "Plumbline"}</span> {text}
            {comment && <q className="block whitespace-pre-wrap text-muted">{comment}</q>}
          </td>
          <td className="max-sm:hidden">
            <Copyable text={hash} shown={hash.slice(0, 8)} />
          </td>
        </tr>
      ))}
    </Table>
  );
}
