import type { Metadata } from "next";
import type { ReactNode } from "react";
import { installation } from "@/components/request/context";
import { knownAtParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { PointInTimeMenu, KnownLink } from "@/components/indices/point-in-time";
import { PastView } from "@/components/indices/past-view";
import { FormerHolders, Holders } from "@/components/portal/holder-tables";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Badge, Callout } from "@/components/ui/status";
import { readAsset } from "@/lib/publication/read-asset";

const CLASSES = { crypto: "Crypto-asset", equity: "Share", etp: "Exchange-traded product" };

// A page is given its address as it was typed, escapes and all.
const idOf = async ({ params }: RouteProps<"asset">): Promise<string> => decodeURIComponent((await params).asset);

export async function generateMetadata(props: RouteProps<"asset">): Promise<Metadata> {
  return { title: await idOf(props) };
}

export default async function AssetPage(props: RouteProps<"asset">): Promise<ReactNode> {
  const [id, query] = [await idOf(props), await props.searchParams];
  return pageFor(async (context) => {
    const at = knownAtParam(query.knownAt);
    const { asset, name, heldBy, announced, formerly, ...about } = await readAsset(context, id, at);
    const isin = about.isin && `ISIN ${about.isin}`;
    return (
      <>
        <PastView at={at} />
        <PageHeader
          title={name}
          trail={[["Indices", "/"]]}
          badges={
            <>
              {name !== asset && <Badge>{asset}</Badge>}
              {(await installation()).simulated && <Badge tone="warn">Simulated</Badge>}
            </>
          }
          actions={<PointInTimeMenu />}
        >
          {[CLASSES[about.class], about.currency, about.exchange, about.country, isin].filter(Boolean).join(" · ")}
        </PageHeader>
        {announced.map(({ ticker, change, effective }) => (
          <Callout key={ticker} tone="accent">
            It {change === "added" ? "joins" : "leaves"}{" "}
            <KnownLink className="link" href={`/indices/${ticker}/reviews`}>
              {ticker}
            </KnownLink>{" "}
            after the close of {effective}.
          </Callout>
        ))}
        <Panel flush title="Indices that hold it" note="With its weight after each one’s latest close.">
          {heldBy.length > 0 ? <Holders rows={heldBy} /> : <Empty>No index holds {asset} now.</Empty>}
        </Panel>
        {formerly.length > 0 && (
          <Panel flush title="Indices that have held it">
            <FormerHolders rows={formerly} />
          </Panel>
        )}
      </>
    );
  });
}
