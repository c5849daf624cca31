import type { ReactNode } from "react";
import { OverrideLink } from "@/components/overrides/override-link";
import { Figure } from "@/components/ui/figure";
import { Facts, Panel } from "@/components/ui/layout";
import { Badge, Callout } from "@/components/ui/status";
import { groupBy } from "@/lib/core/collections";
import type { ActionView } from "@/lib/governance/corporate-actions/read";
import { CRITERIA, FORK_CRITERIA, termsOf } from "@/lib/governance/corporate-actions/terms";
import { ActionEffects } from "./effects";

export function ActionDetails({ view }: { view: ActionView }): ReactNode {
  const { event, asset, reason, exception, excludes, criteria, periods, implied } = view;
  const notices = [...groupBy(periods, ({ period, cites, earliest }) => `${period} ${cites} ${earliest}`).values()].map(
    (alike) => ({ ...alike[0]!, tickers: alike.map(({ ticker }) => ticker) }),
  );
  const price = (value: string): ReactNode => (
    <>
      {asset.currency} <Figure value={value} places={Number(value) < 1 ? undefined : 2} />
    </>
  );
  return (
    <>
      <Panel
        title="Terms"
        actions={
          view.isDecided && (
            <OverrideLink prefill={{ subject: "event", asset: event.asset, event: event.event, from: event.date }}>
              Amend or disregard it
            </OverrideLink>
          )
        }
      >
        <Facts
          facts={[
            ["Asset", asset.name === asset.asset ? asset.asset : `${asset.asset}, ${asset.name}`],
            ["Date", event.date],
            ...termsOf(event, asset.currency),
            [`Last price, of ${implied?.day}`, implied && price(implied.last)],
            ["Price that the split implies", implied && price(implied.price)],
            ["Ruled the successor", event.successor && event.other],
            ["Later reviews", excludes && "Leave it out"],
          ]}
        />
        <div className="border-t pt-3">
          <h3 className="text-muted">Source and reason</h3>
          <p className="whitespace-pre-wrap wrap-anywhere">{reason}</p>
        </div>
      </Panel>
      {view.sentBack.length > 0 && (
        <Callout>The estimate below leaves out each rebalance that counts on {event.asset}.</Callout>
      )}
      {criteria && (
        <Panel flush title="The five criteria">
          <ul className="divide-y">
            {CRITERIA.map((name) => {
              const judgement = criteria[name];
              return (
                <li key={name} className="flex items-start justify-between gap-4 px-4 py-2">
                  <span className="min-w-0 wrap-anywhere">
                    {FORK_CRITERIA[name]}
                    <span className="block text-muted">{judgement?.note}</span>
                  </span>
                  <Badge tone={judgement ? (judgement.met ? "good" : "bad") : "neutral"}>
                    {judgement ? (judgement.met ? "Met" : "Not met") : "Not judged"}
                  </Badge>
                </li>
              );
            })}
          </ul>
        </Panel>
      )}
      {(periods.length > 0 || exception) && (
        <Panel title="Notice">
          <ul className="space-y-2 empty:hidden">
            {notices.map(({ ticker, tickers, period, cites, earliest, isKept }) => (
              <li key={ticker} className="flex items-start justify-between gap-4">
                <span>
                  {tickers.join(", ")} {tickers.length > 1 ? "give" : "gives"} {period}
                  {cites && ` (§ ${cites})`}, so the earliest date is {earliest}.
                </span>
                <Badge tone={isKept ? "good" : exception ? "warn" : "bad"}>
                  {isKept ? "Kept" : exception ? "By exception" : "Too short"}
                </Badge>
              </li>
            ))}
          </ul>
          {exception && (
            <p className="whitespace-pre-wrap wrap-anywhere">
              <span className="font-medium">Reason for short notice:</span> {exception}
            </p>
          )}
        </Panel>
      )}
      <ActionEffects {...view} />
    </>
  );
}
