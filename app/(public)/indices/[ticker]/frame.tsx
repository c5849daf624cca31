import { Bell } from "lucide-react";
import type { ReactNode } from "react";
import { VariantSwitch } from "@/components/indices/variant-switch";
import { installation } from "@/components/request/context";
import { knownAtParam, type RouteProps } from "@/app/_server/params";
import { indexOr404, pageFor } from "@/components/request/refusals";
import { VisibilityBadge } from "@/components/accounts/visibility-badge";
import { IndexOutlook } from "@/components/changes/index-outlook";
import { PointInTimeMenu, KnownLink } from "@/components/indices/point-in-time";
import { hasCeased, seriesLabel } from "@/components/indices/labels";
import { RETURN_TYPES } from "@/lib/methodology/guide/particulars";
import { PastView } from "@/components/indices/past-view";
import { VerifyButton } from "@/components/proof/verify-button";
import { Figure } from "@/components/ui/figure";
import { Empty, PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Badge, Callout } from "@/components/ui/status";
import { Tabs } from "@/components/ui/tabs";
import { WholeDates } from "@/components/ui/whole-dates";
import { describeEndOfPrices } from "@/lib/engine/models/holdings/ended-prices";
import { isoInstant, type Instant } from "@/lib/core/time/instant";
import { hasLists } from "@/lib/engine/models/holdings/rules";
import { mainTickerOf } from "@/lib/engine/rules";
import type { Methodology } from "@/lib/methodology/schema";
import { may } from "@/lib/access/roles";
import type { Context } from "@/lib/platform/context";
import { readableIndices } from "@/lib/publication/audience";
import { listIndices, type Headline } from "@/lib/publication/levels";
import { loadVisibilities } from "@/lib/publication/visibility";

export interface Shown extends Context {
  readonly index: Methodology;
  readonly headline?: Headline;
  readonly suspended?: boolean;
  readonly query: Awaited<RouteProps["searchParams"]>;
  /** The moment as of which the page is asked for, if not now. */
  readonly at?: Instant;
}

interface Framing {
  /** The page is about one close or review, and has the button that verifies it. */
  readonly hasOwnProof?: boolean;
}

const TABS = [
  ["Overview", ""],
  ["Performance", "/performance"],
  ["Weights", "/weights"],
  ["Reviews", "/reviews"],
  ["Changes", "/changes"],
  ["Announcements", "/announcements"],
  ["Files", "/files"],
  ["Methodology", "/methodology"],
] as const;

async function Heading({
  db,
  index,
  headline,
  suspended,
  actor,
  at,
  hasOwnProof,
}: Shown & Framing): Promise<ReactNode> {
  const { ticker, name, currency, returnType } = index;
  const visibility = (await loadVisibilities(db))(ticker);
  return (
    <PageHeader
      title={name}
      trail={[["Indices", "/"]]}
      badges={
        <>
          <Badge>{ticker}</Badge>
          {visibility !== "public" && <VisibilityBadge visibility={visibility} />}
          {hasCeased(index, at) && <Badge tone="warn">Ceased</Badge>}
          {(await installation()).simulated && <Badge tone="warn">Simulated</Badge>}
          {headline?.isRebased && <Badge tone="warn">Rebased on {headline.firstDay}</Badge>}
          {headline?.pricesEndedOn && <Badge tone="warn">Prices ended on {headline.pricesEndedOn}</Badge>}
          {suspended && <Badge tone="bad">Publication suspended</Badge>}
        </>
      }
      actions={
        <>
          {may(actor, "read unpublished work") &&
            (hasLists(index) ? (
              <ButtonLink href={`/console/lists?index=${ticker}`}>Lists</ButtonLink>
            ) : (
              <ButtonLink href={`/console/preview?index=${ticker}`}>Preview a review</ButtonLink>
            ))}
          {headline && !hasOwnProof && <VerifyButton {...{ ticker, at }} date={headline.date} level={headline.level} />}
          {!index.cessation && (
            <ButtonLink href={`/subscribe?index=${ticker}`}>
              <Bell aria-hidden />
              Subscribe
            </ButtonLink>
          )}
          <PointInTimeMenu />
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
  framing: Framing = {},
): Promise<ReactNode> {
  const [index, query] = [await indexOr404((await params).ticker), await searchParams];
  return pageFor(async (context) => {
    const at = knownAtParam(query.knownAt);
    const { headline, suspended } = (await listIndices(context.db, [index], { at }))[0]!;
    const series = (index.variants ? await readableIndices(context) : [])
      .filter((one) => mainTickerOf(one) === mainTickerOf(index))
      .map((one) => ({ ticker: one.ticker, label: seriesLabel(one) }));
    const shown = { ...context, index, headline, suspended, query, at };
    return (
      <>
        <PastView at={at} />
        <Heading {...shown} {...framing} />
        {series.length > 1 && <VariantSwitch current={index.ticker} series={series} />}
        {at === undefined && <IndexOutlook context={context} index={index} />}
        {suspended && (
          <Callout tone="bad">
            <strong className="font-medium">No close is published until further notice.</strong> The{" "}
            <KnownLink className="link" href={`/indices/${index.ticker}/announcements`}>
              announcements
            </KnownLink>{" "}
            say why.
          </Callout>
        )}
        {headline?.pricesEndedOn && (
          <Callout tone="warn">
            <strong className="font-medium">This level no longer follows a market.</strong>{" "}
            <WholeDates>{describeEndOfPrices(headline.pricesEndedOn)}</WholeDates>
          </Callout>
        )}
        <Tabs
          label="Index"
          className="border-b"
          query={at === undefined ? "" : `?knownAt=${isoInstant(at)}`}
          tabs={TABS.map(([label, path]) => ({
            label,
            href: `/indices/${index.ticker}${path}`,
          }))}
        />
        {await render(shown)}
      </>
    );
  });
}

/** A page that has nothing to show until the index has a level. */
export function publishedPage(
  props: RouteProps<"ticker">,
  render: (shown: Shown & { readonly headline: Headline }) => Promise<ReactNode>,
): Promise<ReactNode> {
  return indexPage(props, async ({ headline, ...shown }) => {
    const { ticker } = shown.index;
    if (headline) return render({ ...shown, headline });
    if (shown.at !== undefined) return <Empty>{ticker} had published nothing by then.</Empty>;
    return (
      <Empty>
        {ticker} has no levels yet: the market data has not given it a constituent. Its methodology says what it needs.
      </Empty>
    );
  });
}
