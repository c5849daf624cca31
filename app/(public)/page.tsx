import type { ReactNode } from "react";
import { installation } from "@/components/request/context";
import { knownAtParam, textParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { IndexTable } from "@/components/indices/index-table";
import { PointInTimeMenu } from "@/components/indices/point-in-time";
import { hasCeased, seriesLabel } from "@/components/indices/labels";
import { PastView } from "@/components/indices/past-view";
import { SearchForm } from "@/components/portal/search-form";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { groupBy } from "@/lib/core/collections";
import { may } from "@/lib/access/roles";
import { readableIndices } from "@/lib/publication/audience";
import { listIndices } from "@/lib/publication/levels";

export const metadata = { title: "Indices" };

export default async function IndicesPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const { knownAt } = await searchParams;
  return pageFor(async (context) => {
    const at = knownAtParam(knownAt);
    const listings = await listIndices(context.db, await readableIndices(context), { at });
    const rows = listings.flatMap(({ index, headline, suspended }) => {
      const { ticker, name, family } = index;
      return headline
        ? {
            ...headline,
            ticker,
            name,
            series: index.variants && seriesLabel(index),
            family,
            suspended,
            isCeased: hasCeased(index, at),
          }
        : [];
    });
    const [ceased, running] = [rows.filter(({ isCeased }) => isCeased), rows.filter(({ isCeased }) => !isCeased)];
    const families = [...groupBy(running, ({ family }) => family)];
    const unfed = listings.filter(({ headline }) => !headline).map(({ index }) => index);
    return (
      <>
        <PastView at={at} />
        <PageHeader
          title="Indices"
          actions={
            <>
              <SearchForm knownAt={textParam(knownAt)} />
              <PointInTimeMenu />
            </>
          }
          badges={(await installation()).simulated && <Badge tone="warn">Simulated</Badge>}
        >
          The latest published closes. Open an index for its chart, its constituents, and how each level came about.
        </PageHeader>
        {listings.length === 0 && (
          <Empty>
            {may(context.actor, "make proposals") ? (
              <>
                There is no index yet.{" "}
                <Link className="link" href="/console/methodologies/launch">
                  Launch the first.
                </Link>
              </>
            ) : context.actor ? (
              "There is no index for you to read yet."
            ) : (
              "No index is public yet. Sign in to read those that you have access to."
            )}
          </Empty>
        )}
        {families
          .toSorted(([, a], [, b]) => b.length - a.length)
          .map(([family, members]) => (
            <Panel key={family} flush title={family}>
              <IndexTable label={family} rows={members} />
            </Panel>
          ))}
        {ceased.length > 0 && (
          <Panel flush title="Ceased" note="They are no longer calculated. All that they published can still be read.">
            <IndexTable label="Ceased" rows={ceased} />
          </Panel>
        )}
        {unfed.length > 0 && (
          <Panel
            title="No levels yet"
            note="The market data has not given these a constituent. Their methodologies say what they need."
          >
            <ul className="flex flex-wrap gap-x-5 gap-y-2">
              {unfed.map(({ ticker, name }) => (
                <li key={ticker}>
                  <Link className="link" title={name} href={`/indices/${ticker}/methodology`}>
                    {ticker}
                  </Link>
                </li>
              ))}
            </ul>
          </Panel>
        )}
      </>
    );
  });
}
