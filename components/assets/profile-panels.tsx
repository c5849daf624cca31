import type { ReactNode } from "react";
import { assetProfilePath } from "@/components/exceptions/links";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Figure } from "@/components/ui/figure";
import { Empty, Facts, Panel, type Fact } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Badge, MoveBadge } from "@/components/ui/status";
import { Table } from "@/components/ui/table";
import { plural } from "@/lib/core/numbers/format";
import { utcDay } from "@/lib/core/time/instant";
import type { AssetProfile } from "@/lib/governance/assets/read-profile";
import { eventTitle, termsOf } from "@/lib/governance/corporate-actions/terms";

const STANDINGS = { present: "", past: "Earlier", coming: "To come", superseded: "Replaced" };

export function FactsPanel({ profile, mayEdit }: { profile: AssetProfile; mayEdit: boolean }): ReactNode {
  const form = `${assetProfilePath(profile.asset)}/fact`;
  return (
    <Panel
      flush
      title="Reference data"
      note="Each value holds from its date until the next."
      actions={
        mayEdit && (
          <ButtonLink small href={form}>
            Add a field
          </ButtonLink>
        )
      }
    >
      {profile.facts.length === 0 ? (
        <Empty>No reference data is on record.</Empty>
      ) : (
        <Table
          label="Reference data and its dates"
          head={["Field", "Value", "From", "Source", ...(mayEdit ? ["Change"] : [])]}
        >
          {profile.facts.map(({ fact, value, date, source, isDecided, knownAt, standing, readBy }, at) => (
            <tr key={at} className={standing === "present" ? undefined : "text-muted"}>
              <th scope="row" className="font-medium" title={`Read by ${readBy.join(", ") || "no index"}`}>
                {fact}
              </th>
              <td className="tabular-nums">
                {value || "unknown"} {standing !== "present" && <Badge>{STANDINGS[standing]}</Badge>}
              </td>
              <td className="whitespace-nowrap tabular-nums">{date}</td>
              <td className="text-xs whitespace-nowrap text-muted">
                {isDecided ? <ProposalLink id={source} /> : source}, {utcDay(knownAt)}
              </td>
              {mayEdit && (
                <td>
                  {standing === "present" && (
                    <Link className="link text-xs" href={`${form}?${new URLSearchParams({ fact, value })}`}>
                      Edit<span className="sr-only"> {fact}</span>
                    </Link>
                  )}
                </td>
              )}
            </tr>
          ))}
        </Table>
      )}
    </Panel>
  );
}

const indexLink = (ticker: string): ReactNode => (
  <Link className="link font-medium" href={`/indices/${ticker}`}>
    {ticker}
  </Link>
);

export function HoldersPanel({ profile: { heldBy, announced, formerly } }: { profile: AssetProfile }): ReactNode {
  return (
    <Panel title="Held by">
      {heldBy.length === 0 && <p className="text-muted">No index holds it.</p>}
      <ul className="space-y-2">
        {heldBy.map(({ ticker, since, weight }) => (
          <li key={ticker} className="flex items-baseline gap-2">
            {indexLink(ticker)} <span className="mr-auto text-xs text-muted">since {since}</span>
            <Figure value={weight} percent />
          </li>
        ))}
        {announced.map(({ ticker, change, effective }) => (
          <li key={ticker + change} className="flex items-baseline gap-2">
            {indexLink(ticker)} <span className="mr-auto text-xs text-muted">after {effective}</span>
            <MoveBadge change={change} />
          </li>
        ))}
      </ul>
      {formerly.length > 0 && (
        <details>
          <summary className="w-fit py-1 text-xs text-muted hover:text-ink">
            {plural(formerly.length, "earlier stay")}
          </summary>
          <ul className="mt-1 space-y-2">
            {formerly.map(({ ticker, joined, left }) => (
              <li key={ticker + joined} className="flex items-baseline justify-between gap-2">
                {indexLink(ticker)}
                <span className="text-xs text-muted tabular-nums">
                  {joined} to {left}
                </span>
              </li>
            ))}
          </ul>
        </details>
      )}
    </Panel>
  );
}

export function EventsPanel({ profile: { events, currency } }: { profile: AssetProfile }): ReactNode {
  return (
    <Panel title="Corporate actions">
      {events.length === 0 && <p className="text-muted">No corporate action is on record.</p>}
      {events.map((event) => (
        <div key={JSON.stringify(event)} className="space-y-1">
          <h3 className="flex justify-between gap-4 font-medium">
            {eventTitle(event)} <span className="font-normal whitespace-nowrap tabular-nums">{event.date}</span>
          </h3>
          <div className="text-xs">
            <Facts
              facts={
                [
                  ...termsOf(event, currency),
                  ["Checked", event.checked && "Yes, against the prices"],
                ] as readonly Fact[]
              }
            />
          </div>
        </div>
      ))}
    </Panel>
  );
}
