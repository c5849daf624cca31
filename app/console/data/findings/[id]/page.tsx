import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/app/_server/refusals";
import { DayTable } from "@/components/assets/day-table";
import { AcceptForm } from "@/components/findings/accept-form";
import { FindingBadge } from "@/components/findings/finding-badge";
import { dossierPath, FINDINGS_PATH } from "@/components/findings/links";
import { ProposalList } from "@/components/proposals/proposal-list";
import { Timeline } from "@/components/proposals/timeline";
import { buttonStyle } from "@/components/ui/button-style";
import { Copyable } from "@/components/ui/copy";
import { Columns, Facts, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { addDays } from "@/lib/engine/time/day";
import { readAssetHistory } from "@/lib/governance/assets/read-dossier";
import { readFinding, type FindingView } from "@/lib/governance/findings/read-findings";
import { may } from "@/lib/platform/accounts/roles";

const FORMS = { override: "/console/discretion/new", event: "/console/events/new" };

export async function generateMetadata({ params }: RouteProps<"id">): Promise<Metadata> {
  return { title: (await params).id };
}

function Settle({ finding: { id, holds }, offers }: FindingView): ReactNode {
  return (
    <>
      <Panel title="If the data is right">
        <AcceptForm ids={[id]} label={holds.length > 0 ? "Accept and publish" : "Accept"} />
      </Panel>
      <Panel title="If it is wrong">
        <div className="flex flex-wrap gap-2">
          {offers.map(({ label, form, fields }) => (
            <Link
              key={label}
              className={`${buttonStyle()} max-w-full`}
              href={`${FORMS[form]}?${new URLSearchParams(fields)}`}
            >
              <span className="truncate">{label}</span>
            </Link>
          ))}
        </div>
        <p className="text-xs text-muted">The finding closes once that is approved, or once corrected data arrives.</p>
      </Panel>
    </>
  );
}

const linked = (ids: readonly string[]): ReactNode =>
  ids.length > 0 &&
  ids.map((id) => (
    <Link key={id} className="link ml-2 inline-block py-0.5" href={`/console/proposals/${id}`}>
      {id}
    </Link>
  ));

export default async function FindingPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  return pageFor(async (context) => {
    const view = await readFinding(context, id);
    const { finding, underWay, timeline } = view;
    const { asset, day, holds, status, settledBy = "" } = finding;
    const days = await readAssetHistory(context, asset, { from: addDays(day, -6), to: addDays(day, 3) });
    return (
      <>
        <PageHeader
          title={finding.title}
          trail={[["Findings", FINDINGS_PATH]]}
          badges={<FindingBadge finding={finding} />}
        >
          <Copyable text={finding.id} />
        </PageHeader>
        {holds.length > 0 && (
          <Callout tone="bad">
            The close is held for {holds.join(", ")}. It goes out by itself once this is settled.
          </Callout>
        )}
        <Columns
          aside={
            <>
              {status === "open" && may(context.actor, "resolve findings") && <Settle {...view} />}
              <Timeline entries={timeline} />
            </>
          }
        >
          <Panel title="What was found">
            <p className="wrap-anywhere">{finding.text}</p>
            <Facts
              facts={[
                [
                  "Asset",
                  <Link key="" className="link" href={dossierPath(asset)}>
                    {asset}
                  </Link>,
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
          <Panel flush title="The days around it" note="As the sources give them now, before any override.">
            <DayTable days={days} marked={day} />
          </Panel>
        </Columns>
      </>
    );
  });
}
