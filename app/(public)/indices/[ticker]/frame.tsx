import Link from "next/link";
import type { ReactNode } from "react";
import { installation } from "@/app/_server/context";
import { knownAtParam, type RouteProps } from "@/app/_server/params";
import { indexOr404, pageFor } from "@/app/_server/refusals";
import { IndexOutlook } from "@/components/changes/index-outlook";
import { KnownAtMenu, KnownLink } from "@/components/indices/known-at";
import { RETURN_TYPES } from "@/components/indices/labels";
import { PastView } from "@/components/indices/past-view";
import { buttonStyle } from "@/components/ui/button-style";
import { Figure } from "@/components/ui/figure";
import { PageHeader } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { Tabs } from "@/components/ui/tabs";
import { isoInstant, type Instant } from "@/lib/engine/time/instant";
import { suspendedTickers } from "@/lib/governance/incidents/suspensions";
import type { Methodology } from "@/lib/methodology/schema";
import { may } from "@/lib/platform/accounts/roles";
import type { Context } from "@/lib/platform/context";
import { listIndices, type Headline } from "@/lib/publication/levels";

interface Shown extends Context {
  readonly index: Methodology;
  readonly headline?: Headline;
  readonly query: Awaited<RouteProps["searchParams"]>;
  /** The moment as of which the page is asked for, if not now. */
  readonly at?: Instant;
}

function Heading({
  index,
  headline,
  actor,
  isSimulated,
  isSuspended,
}: Shown & { isSimulated: boolean; isSuspended: boolean }): ReactNode {
  const { ticker, name, currency, returnType } = index;
  return (
    <PageHeader
      title={name}
      trail={[["Indices", "/"]]}
      badges={
        <>
          <Badge>{ticker}</Badge>
          {isSimulated && <Badge tone="warn">Simulated</Badge>}
          {headline?.isRebased && <Badge tone="warn">Rebased on {headline.firstDay}</Badge>}
          {isSuspended && <Badge tone="bad">Publication suspended</Badge>}
        </>
      }
      actions={
        <>
          {may(actor, "read unpublished work") && (
            <Link className={buttonStyle()} href={`/console/preview?index=${ticker}`}>
              Preview a review
            </Link>
          )}
          <KnownAtMenu />
        </>
      }
    >
      {headline && (
        <p className="flex flex-wrap items-baseline gap-x-3">
          <KnownLink
            href={`/indices/${ticker}/closes/${headline.date}`}
            className="link text-3xl font-semibold tracking-tight text-ink decoration-1 underline-offset-6"
          >
            <Figure value={headline.level} />
            <span className="sr-only">: see how this level came about</span>
          </KnownLink>
          <Figure value={headline.change.day} percent signed className="text-base font-medium" />
          <span>
            Close of {headline.date} · {RETURN_TYPES[returnType]} · {currency}
          </span>
        </p>
      )}
    </PageHeader>
  );
}

/** One of an index's pages, under its heading and tabs. */
export async function indexPage(
  { params, searchParams }: RouteProps<"ticker">,
  render: (shown: Shown) => Promise<ReactNode>,
): Promise<ReactNode> {
  const [index, query] = [await indexOr404((await params).ticker), await searchParams];
  return pageFor(async (context) => {
    const at = knownAtParam(query.knownAt);
    const { headline } = (await listIndices(context.db, [index], { at }))[0]!;
    const shown = { ...context, index, headline, query, at };
    const tab = (label: string, path: string): { label: string; href: string } => ({
      label,
      href: `/indices/${index.ticker}${path}`,
    });
    return (
      <>
        <PastView at={at} />
        <Heading
          {...shown}
          isSimulated={(await installation()).simulated}
          isSuspended={at === undefined && (await suspendedTickers(context.db)).has(index.ticker)}
        />
        {at === undefined && <IndexOutlook context={context} index={index} />}
        <Tabs
          label="Index"
          className="border-b"
          query={at === undefined ? "" : `?knownAt=${isoInstant(at)}`}
          tabs={[
            tab("Overview", ""),
            tab("Changes", "/changes"),
            tab("Announcements", "/announcements"),
            tab("Methodology", "/methodology"),
          ]}
        />
        {await render(shown)}
      </>
    );
  });
}
