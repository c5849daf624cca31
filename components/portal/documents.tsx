import type { ReactNode } from "react";
import { KnownLink } from "@/components/indices/point-in-time";
import { DownloadLink } from "@/components/ui/download";
import { Panel } from "@/components/ui/layout";
import type { Day } from "@/lib/core/time/day";

/** `day` is the close of the factsheet. */
export function Documents({ ticker, day }: { ticker: string; day: Day }): ReactNode {
  const own = `/indices/${ticker}`;
  const documents = [
    { title: "Factsheet", note: `As of ${day}`, pdf: `factsheet?date=${day}` },
    { title: "Index guide", note: "The rules, in every version", page: "methodology", pdf: "guide?format=pdf" },
    {
      title: "Benchmark statement",
      note: "What it measures, and its limits",
      page: "methodology/statement",
      pdf: "statement?format=pdf",
    },
  ];
  return (
    <Panel flush title="Documents">
      <ul className="divide-y">
        {documents.map(({ title, note, page, pdf }) => (
          <li key={title} className="flex items-center justify-between gap-4 px-4 py-2.5">
            <span>
              {page ? (
                <KnownLink className="link font-medium" href={`${own}/${page}`}>
                  {title}
                </KnownLink>
              ) : (
                <span className="font-medium">{title}</span>
              )}
              <span className="block text-xs text-muted">{note}</span>
            </span>
            <DownloadLink label={title} format="PDF" href={`/api/v1${own}/${pdf}`} />
          </li>
        ))}
      </ul>
    </Panel>
  );
}
