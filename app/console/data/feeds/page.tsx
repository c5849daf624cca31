import type { ReactNode } from "react";
import { installation } from "@/components/request/context";
import { pageFor } from "@/components/request/refusals";
import { NewFeed } from "@/components/feeds/feed-form";
import { FeedPanel } from "@/components/feeds/feed-panel";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Columns, Empty, PageHeader, Panel } from "@/components/ui/layout";
import { readFeeds } from "@/lib/market/feeds/read-feeds";
import type { ConnectorName } from "@/lib/market/connectors/terms";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Feeds" };

export default function FeedsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const feeds = await readFeeds(context);
    const [isSandbox, mayRun] = [(await installation()).kind === "sandbox", may(context.actor, "run operations")];
    const unused = (["coingecko", "ecb"] as const).filter((one) => !feeds.some(({ terms }) => terms.connector === one));
    const connectors: ConnectorName[] = isSandbox ? ["push"] : [...unused, "exchange", "push"];
    return (
      <>
        <PageHeader title="Feeds">Where prices, rates and trades come from without anyone importing them.</PageHeader>
        {feeds.length > 0 && <KeepFresh seconds={10} />}
        <Columns
          aside={
            mayRun && (
              <Panel
                title="New feed"
                note={isSandbox && "A sandbox pulls nothing. Pushed ticks replace its simulated ones."}
              >
                <NewFeed connectors={connectors} />
              </Panel>
            )
          }
        >
          {feeds.map((feed) => (
            <FeedPanel key={feed.name} feed={feed} mayRun={mayRun} />
          ))}
          {feeds.length === 0 && (
            <Empty className="rounded-lg border bg-surface">
              {isSandbox
                ? "There is no feed. This sandbox holds its own market, which arrives as its clock moves, and simulates real-time ticks."
                : "There is no feed, so closes wait for imports and there are no real-time levels. An operator or a supervisor can add one."}
            </Empty>
          )}
        </Columns>
      </>
    );
  });
}
