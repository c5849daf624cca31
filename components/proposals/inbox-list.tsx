import type { ReactNode } from "react";
import { sentenceCase } from "@/components/indices/labels";
import { Moment } from "@/components/ui/figure";
import { ButtonLink, Link } from "@/components/ui/link";
import { groupBy } from "@/lib/core/collections";
import { plural, pluralOf } from "@/lib/core/numbers/format";
import type { Instant } from "@/lib/core/time/instant";
import type { ProposalKindName } from "@/lib/governance/proposals/proposal";
import type { Standing } from "@/lib/governance/proposals/standing";
import type { Methodology } from "@/lib/methodology/schema";
import { SentBackLine } from "./sent-back";
import { StatusBadges } from "./status-badges";

const NOUNS: Partial<Record<ProposalKindName, string>> = { priority: "source order" };
const HOUR_MS = 3_600_000;
const relative = new Intl.RelativeTimeFormat("en");

function fromNow(moment: Instant, now: Instant): string {
  const hours = (moment - now) / HOUR_MS;
  if (Math.abs(hours) < 1) return hours === 0 ? "just now" : relative.format(Math.trunc(hours * 60), "minute");
  return Math.abs(hours) < 48
    ? relative.format(Math.trunc(hours), "hour")
    : relative.format(Math.trunc(hours / 24), "day");
}

interface InboxListProps {
  readonly standings: readonly Standing[];
  readonly indices: readonly Methodology[];
  readonly now: Instant;
}

export function InboxList({ standings, indices, now }: InboxListProps): ReactNode {
  const groups = groupBy(
    standings.map(({ proposal }) => proposal),
    ({ kind, sitting, deadline }) => `${kind} ${sitting} ${deadline}`,
  );
  const sentBack = new Map(standings.map((standing) => [standing.proposal.id, standing.sentBack]));
  const position = (tickers: readonly string[]): number => indices.findIndex(({ ticker }) => ticker === tickers[0]);
  return (
    <div className="divide-y">
      {[...groups].map(([key, proposals]) => {
        const { kind, sitting, deadline, tickers } = proposals[0]!;
        const noun = NOUNS[kind] ?? kind;
        const isApproved = proposals.every(({ status }) => status === "approved");
        const isLate = deadline <= now && !isApproved;
        return (
          <div key={key}>
            <div className="flex flex-wrap items-center gap-x-4 gap-y-1 bg-wash/60 px-4 py-2">
              <h3 className="font-medium">
                {sitting ? indices[position(tickers)]!.family : sentenceCase(pluralOf(noun))}
              </h3>
              <p className={`mr-auto text-xs ${isLate ? "text-bad" : "text-muted"}`}>
                {plural(proposals.length, noun)},{" "}
                {isApproved ? (
                  "approved, and waiting to take effect"
                ) : (
                  <>
                    due {fromNow(deadline, now)}, at <Moment at={deadline} />
                  </>
                )}
              </p>
              {sitting && (
                <ButtonLink small href={`/console/sittings/${sitting}`}>
                  Open the review cycle
                </ButtonLink>
              )}
            </div>
            <ul>
              {proposals
                .toSorted((a, b) => position(a.tickers) - position(b.tickers))
                .map((proposal) => (
                  <li key={proposal.id} className="border-t">
                    <Link
                      href={`/console/proposals/${proposal.id}`}
                      className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2 -outline-offset-2! hover:bg-wash/50"
                    >
                      <span className="min-w-0 font-medium wrap-anywhere max-md:flex-1 md:w-72 md:shrink-0">
                        {proposal.title}
                        {kind === "change" && <span className="ml-2 font-normal text-muted">{proposal.id}</span>}
                      </span>
                      <span className="flex-1 truncate text-muted max-md:hidden">
                        {sitting
                          ? indices[position(proposal.tickers)]!.name
                          : proposal.tickers.join(", ") || (kind === "event" && "No index holds it")}
                      </span>
                      <span className="ml-auto shrink-0">
                        <StatusBadges proposal={proposal} />
                      </span>
                      {sentBack.get(proposal.id) && (
                        <span className="w-full">
                          <SentBackLine {...sentBack.get(proposal.id)!} />
                        </span>
                      )}
                    </Link>
                  </li>
                ))}
            </ul>
          </div>
        );
      })}
    </div>
  );
}
