import type { ReactNode } from "react";
import { knownAtParam, textParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { KnownLink } from "@/components/indices/point-in-time";
import { pathOfFound } from "@/components/indices/labels";
import { PastView } from "@/components/indices/past-view";
import { SearchForm } from "@/components/portal/search-form";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { groupBy } from "@/lib/core/collections";
import { MOST_FOUND, search } from "@/lib/publication/search";

export const metadata = { title: "Search" };

export default async function SearchPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  return pageFor(async (context) => {
    const [text = "", at] = [textParam(query.q)?.trim(), knownAtParam(query.knownAt)];
    const found = await search(context, text, at);
    return (
      <>
        <PastView at={at} />
        <PageHeader title="Search" actions={<SearchForm text={text} knownAt={textParam(query.knownAt)} />}>
          Indices, and the assets that they hold or have held.
          {found.length === MOST_FOUND && ` These are the best ${MOST_FOUND}: add a word to narrow them.`}
        </PageHeader>
        {found.length === 0 && (
          <Empty className="wrap-anywhere">
            {text
              ? `Nothing matches “${text}”. Try a ticker, or a part of the name.`
              : "Type a name, a ticker or an ISIN."}
          </Empty>
        )}
        {[...groupBy(found, ({ kind }) => kind)].map(([kind, members]) => (
          <Panel key={kind} flush title={kind === "index" ? "Indices" : "Assets"}>
            <ul className="divide-y">
              {members.map((one) => (
                <li key={one.id}>
                  <KnownLink
                    href={pathOfFound(one)}
                    className="flex gap-x-4 px-4 py-2.5 hover:bg-wash/50 max-sm:flex-col"
                  >
                    <span className="font-medium sm:min-w-28">{one.id}</span>
                    <span className="grow text-muted wrap-anywhere">
                      {one.name}
                      {one.pricesEndedOn && (
                        <span className="block text-xs text-warn">Prices ended on {one.pricesEndedOn}</span>
                      )}
                      {one.suspended && <span className="block text-xs text-bad">Publication suspended</span>}
                    </span>
                    <span className="text-muted tabular-nums">{one.isin}</span>
                  </KnownLink>
                </li>
              ))}
            </ul>
          </Panel>
        ))}
      </>
    );
  });
}
