import type { ReactNode } from "react";
import { titledById, type RouteProps } from "@/app/_server/params";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { pageFor } from "@/components/request/refusals";
import { DayTable } from "@/components/assets/day-table";
import { AcceptForm } from "@/components/exceptions/accept-form";
import { ExceptionBadge } from "@/components/exceptions/exception-badge";
import { assetProfilePath, EXCEPTIONS_PATH } from "@/components/exceptions/links";
import { OfferLinks } from "@/components/exceptions/offer-links";
import { PartTable } from "@/components/exceptions/part-table";
import { RateTable } from "@/components/exceptions/rate-table";
import { ProposalList } from "@/components/proposals/proposal-list";
import { Timeline } from "@/components/proposals/timeline";
import { buttonStyle } from "@/components/ui/button-style";
import { Copyable } from "@/components/ui/copy";
import { Columns, Facts, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import { addDays } from "@/lib/core/time/day";
import { readAssetHistory } from "@/lib/governance/assets/read-profile";
import { blocksReviews } from "@/lib/market/exceptions/data-exception";
import { readException, type ExceptionView } from "@/lib/governance/exceptions/read-exceptions";
import { isAboutRate } from "@/lib/market/checks/data-query";
import { may } from "@/lib/access/roles";

export const generateMetadata = titledById;

function Settle({ finding: { id, holds, check }, offers }: ExceptionView): ReactNode {
  const isGap = check.startsWith("missing");
  return (
    <>
      <Panel title={isGap ? "If it is only late" : "If the data is wrong"}>
        <div className="flex flex-wrap gap-2">
          <ButtonLink href="/console/data/imports">{isGap ? "Import the rest" : "Import corrected data"}</ButtonLink>
          <OfferLinks offers={offers} className={`${buttonStyle()} max-w-full`} />
        </div>
        <p className="text-xs text-muted">
          The data exception closes by itself once the data arrives, or an override is approved.
        </p>
      </Panel>
      <Panel
        title={isGap ? "If none will come" : "If it is right"}
        note={isGap ? "The last value is then carried until there is a new one, however long that takes." : undefined}
      >
        <AcceptForm ids={[id]} label={holds.length > 0 ? "Accept and publish" : "Accept"} />
      </Panel>
    </>
  );
}

const linked = (ids: readonly string[]): ReactNode =>
  ids.length > 0 && ids.map((id) => <ProposalLink key={id} id={id} className="ml-2 inline-block py-0.5" />);

export default async function ExceptionPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  return pageFor(async (context) => {
    const view = await readException(context, id);
    const { finding, parts, rates, underWay, timeline } = view;
    const { asset, day, holds, delays, status, settledBy = "" } = finding;
    const [isRate, maySettle] = [
      isAboutRate(finding),
      status === "open" && may(context.actor, "resolve data exceptions"),
    ];
    const span = { from: addDays(day, -6), to: addDays(day, 3) };
    const days = asset && !isRate ? await readAssetHistory(context, asset, span) : [];
    return (
      <>
        <PageHeader
          title={finding.title}
          trail={[["Data exceptions", EXCEPTIONS_PATH]]}
          badges={<ExceptionBadge exception={finding} />}
        >
          <Copyable text={finding.id} />
        </PageHeader>
        {holds.length > 0 && (
          <Callout tone="bad">
            The close is held for {holds.join(", ")}. It goes out by itself once this is settled.
          </Callout>
        )}
        {delays.length > 0 && (
          <Callout tone="bad">
            This value came after the close of {delays.join(", ")}. The published levels stand, and no correction is
            proposed until this is settled.
          </Callout>
        )}
        {blocksReviews(finding) && (
          <Callout tone="bad">The reviews that read this value cannot be approved until this is settled.</Callout>
        )}
        <Columns
          aside={
            <>
              {maySettle && <Settle {...view} />}
              <Timeline entries={timeline} />
            </>
          }
        >
          <Panel title="What was found">
            <p className="wrap-anywhere">{finding.text}</p>
            <Facts
              facts={[
                [
                  isRate ? "Currency" : "Asset",
                  isRate || !asset ? (
                    asset
                  ) : (
                    <Link key="" className="link" href={assetProfilePath(asset)}>
                      {asset}
                    </Link>
                  ),
                ],
                ["Source", finding.source],
                ["Indices", finding.tickers.join(", ")],
                ["Reviews", linked(finding.reviews)],
                ["Settled by", status === "overridden" ? linked([settledBy]) : settledBy],
              ]}
            />
          </Panel>
          {underWay.length > 0 && (
            <Panel title="Under way" note="Proposals on this asset that are still to be decided.">
              <ProposalList proposals={underWay} />
            </Panel>
          )}
          {parts.length > 0 ? (
            <Panel flush title={plural(parts.length, isRate ? "exchange rate" : "asset")}>
              <PartTable parts={parts} areRates={isRate} maySettle={maySettle} />
            </Panel>
          ) : (
            <Panel flush title="The days around it" note="As the sources give them now, before any override.">
              {isRate ? <RateTable rates={rates} marked={day} /> : <DayTable days={days} marked={day} />}
            </Panel>
          )}
        </Columns>
      </>
    );
  });
}
