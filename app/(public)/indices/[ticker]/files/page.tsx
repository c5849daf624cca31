import type { ReactNode } from "react";
import { dayParam, type RouteProps } from "@/app/_server/params";
import { orRefusal } from "@/components/request/refusals";
import { Documents } from "@/components/portal/documents";
import { DayPicker } from "@/components/ui/day-picker";
import { DownloadLink, TableDownloads } from "@/components/ui/download";
import { Columns, Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Refusal } from "@/lib/core/errors";
import { reading } from "@/lib/platform/context";
import { filesOfClose } from "@/lib/publication/files/index-file";
import { FILE_KINDS, FILES } from "@/lib/publication/files/terms";
import { publishedPage } from "../frame";

function File({ title, summary, children }: { title: string; summary: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex items-center justify-between gap-x-6 gap-y-2 px-4 py-3 max-sm:flex-col max-sm:items-start">
      <div>
        <h3 className="font-medium">{title}</h3>
        <p className="text-xs text-muted">{summary}</p>
      </div>
      <div className="flex shrink-0 gap-2">{children}</div>
    </li>
  );
}

export default function FilesPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return publishedPage(props, async ({ index, headline, query, at, ...context }) => {
    const { ticker } = index;
    const api = `/api/v1/indices/${ticker}`;
    const close = await orRefusal(async () => filesOfClose(await reading(context), index, dayParam(query.date), at));
    const day = close instanceof Refusal ? undefined : close.day;
    return (
      <Columns aside={<Documents ticker={ticker} day={day ?? headline.date} />}>
        <Panel
          flush
          title="Files"
          note={day && `Of the close of ${day}.`}
          actions={<DayPicker label="Files of" day={day} min={headline.firstDay} max={headline.date} />}
        >
          {close instanceof Refusal ? (
            <Empty>{close.message}</Empty>
          ) : (
            <ul className="divide-y">
              {FILE_KINDS.map((kind) => (
                <File key={kind} {...FILES[kind]}>
                  {close.kinds.includes(kind) ? (
                    <TableDownloads label={FILES[kind].title} href={`${api}/files/${kind}?date=${day}`} />
                  ) : (
                    <span className="text-xs text-muted">None for this close</span>
                  )}
                </File>
              ))}
              <File title="Evidence" summary="The rules, inputs and approvals of that close, with signed proof.">
                <DownloadLink label="Evidence" format="JSON" href={`${api}/evidence?date=${day}`} />
              </File>
            </ul>
          )}
        </Panel>
        <Panel title="For your own systems">
          <p>
            The closing file is enough to recompute the level: add up <code>price × fx × quantity × cap_factor</code>,
            divide by <code>divisor</code>, and round.
          </p>
          <p>
            Each file has a lasting address, which with no date gives the latest close:{" "}
            <code className="text-xs wrap-anywhere">{api}/files/closing?format=csv</code>. See the{" "}
            <Link className="link" href="/reference">
              API reference
            </Link>
            .
          </p>
        </Panel>
      </Columns>
    );
  });
}
