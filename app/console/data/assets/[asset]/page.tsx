import type { Metadata } from "next";
import type { ReactNode } from "react";
import { dayParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { DayTable } from "@/components/assets/day-table";
import { EventsPanel, FactsPanel, HoldersPanel } from "@/components/assets/profile-panels";
import { PriceChart } from "@/components/assets/price-chart";
import { ExceptionTable } from "@/components/exceptions/exception-table";
import { ProposalList } from "@/components/proposals/proposal-list";
import { DownloadLink } from "@/components/ui/download";
import { Columns, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import type { Day } from "@/lib/core/time/day";
import { isAboveZero } from "@/lib/engine/market/series";
import { readAssetHistory, readAssetProfile, type AssetDay } from "@/lib/governance/assets/read-profile";
import { eventTitle } from "@/lib/governance/corporate-actions/terms";
import { listExceptions } from "@/lib/governance/exceptions/read-exceptions";
import { may } from "@/lib/access/roles";
import { findInstallation } from "@/lib/platform/installation";

const PAGE_DAYS = 10;
const CLASSES = { crypto: "A digital asset", equity: "A share", etp: "An exchange-traded product" };

export async function generateMetadata({ params }: RouteProps<"asset">): Promise<Metadata> {
  return { title: decodeURIComponent((await params).asset) };
}

function History({
  asset,
  days,
  to,
  isStock,
}: {
  asset: string;
  isStock: boolean;
  days: readonly AssetDay[];
  to?: Day;
}): ReactNode {
  const end = to ? days.findLastIndex(({ date }) => date <= to) + 1 : days.length;
  const turn = (label: string, day: AssetDay | undefined): ReactNode =>
    day && (
      <ButtonLink small scroll={false} href={`?to=${day.date}`}>
        {label}
      </ButtonLink>
    );
  return (
    <Panel
      flush
      title="Daily rows"
      note="As received, before any override. A value that is crossed out gives way to another."
      actions={
        <>
          {turn("Newer", days.slice(end, end + PAGE_DAYS).at(-1))}
          {turn("Older", days[end - PAGE_DAYS - 1])}
          <DownloadLink
            label="History"
            href={`/api/v1/market/assets/${encodeURIComponent(asset)}/history?format=csv`}
          />
        </>
      }
    >
      <DayTable days={days.slice(Math.max(0, end - PAGE_DAYS), end)} isStock={isStock} />
    </Panel>
  );
}

export default async function AssetProfilePage({ params, searchParams }: RouteProps<"asset">): Promise<ReactNode> {
  const [id, { to }] = [decodeURIComponent((await params).asset), await searchParams];
  return pageFor(async (context) => {
    const profile = await readAssetProfile(context, id);
    const { asset, name, currency, exchange, country, events, proposals } = profile;
    const [days, exceptions] = [await readAssetHistory(context, asset), await listExceptions(context, { asset })];
    const prices = days.flatMap(({ date, price }) => (price && isAboveZero(price) ? [[date, price] as const] : []));
    const isSimulated = (await findInstallation(context.db))?.simulated;
    return (
      <>
        <PageHeader
          title={name}
          badges={name !== asset && <Badge>{asset}</Badge>}
          trail={[["Assets", "/console/data/assets"]]}
        >
          {CLASSES[profile.class]}, priced in {currency}
          {exchange && `, listed on ${exchange}`}
          {country && ` (${country})`}.
        </PageHeader>
        <Columns
          aside={
            <>
              <HoldersPanel profile={profile} />
              {proposals.length > 0 && (
                <Panel title="Decisions">
                  <ProposalList proposals={proposals} />
                </Panel>
              )}
              <EventsPanel profile={profile} />
            </>
          }
        >
          {prices.length > 0 && (
            <PriceChart
              asset={asset}
              title={`${isSimulated ? "Simulated price" : "Price"} in ${currency}`}
              prices={prices}
              marks={events.map((event) => ({ day: event.date, isRebalance: false, text: eventTitle(event) }))}
            />
          )}
          {exceptions.length > 0 && (
            <Panel flush title="Data exceptions">
              <ExceptionTable exceptions={exceptions} limit={5} />
            </Panel>
          )}
          <FactsPanel profile={profile} mayEdit={may(context.actor, "make proposals")} />
          <History isStock={profile.class === "equity"} asset={asset} days={days} to={dayParam(to)} />
        </Columns>
      </>
    );
  });
}
