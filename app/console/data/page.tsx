import type { ReactNode } from "react";
import { installation } from "@/components/request/context";
import { pageFor } from "@/components/request/refusals";
import { FeedHealthBadge } from "@/components/feeds/feed-health";
import { CloseTable } from "@/components/operations/close-table";
import { Blockers } from "@/components/operations/blockers";
import { RetryNow } from "@/components/operations/retry-now";
import { Moment } from "@/components/ui/figure";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { Columns, Facts, PageHeader, Panel, Stats } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge, Callout } from "@/components/ui/status";
import type { CloseReport } from "@/lib/operations/monitoring/closes";
import { readOperations } from "@/lib/operations/monitoring/operations";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Today" };

const ago = (seconds: number): string => (seconds < 120 ? `${seconds} s ago` : `${Math.round(seconds / 60)} min ago`);

export default function TodayPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { now, closes, feeds, jobs, areWorkersSilent } = await readOperations(context);
    const isSandbox = (await installation()).kind === "sandbox";
    const those = (...statuses: CloseReport["status"][]): CloseReport[] =>
      closes.filter(({ status }) => statuses.includes(status));
    const hindered = those("held", "suspended", "late", "waiting");
    return (
      <>
        <PageHeader title="Today" actions={may(context.actor, "run operations") && <RetryNow />}>
          Where each index&apos;s close stands at <Moment at={now} />.
        </PageHeader>
        <KeepFresh seconds={15} />
        {areWorkersSilent && (
          <Callout tone="bad">
            No worker has finished a job for three minutes, so nothing is being pulled or published. The server&apos;s
            log says why.
          </Callout>
        )}
        {jobs.map(
          ({ job, label, problem }) =>
            problem && (
              <Callout key={job} tone="bad">
                {label}: {problem}
              </Callout>
            ),
        )}
        <Stats
          stats={[
            ["Published", those("published").length],
            ["To come", those("scheduled").length],
            ["Waiting", those("waiting").length],
            ["Late", those("late").length],
            ["Held", those("held", "suspended").length],
          ]}
        />
        {hindered.length > 0 && (
          <Panel flush title="Unpublished" note="Each goes out by itself, oldest day first, once its cause is gone.">
            <Blockers closes={hindered} />
          </Panel>
        )}
        <Columns
          aside={
            <>
              <Panel
                title="Feeds"
                actions={
                  <Link className="link text-xs" href="/console/data/feeds">
                    Details
                  </Link>
                }
              >
                {feeds.length > 0 ? (
                  <Facts
                    facts={feeds.map(({ name, health }) => [name, <FeedHealthBadge key={name} health={health} />])}
                  />
                ) : (
                  <p className="text-muted">
                    {isSandbox ? "None. The sandbox holds its own market." : "None, so closes wait for imports."}
                  </p>
                )}
              </Panel>
              <Panel title="Jobs" note={isSandbox ? "In a sandbox, closes follow its clock." : "When each last ran."}>
                {jobs.length > 0 ? (
                  <Facts
                    facts={jobs.map(({ job, label, secondsAgo, problem }) => [
                      label,
                      problem ? (
                        <Badge key={job} tone="bad">
                          Failed
                        </Badge>
                      ) : (
                        ago(secondsAgo)
                      ),
                    ])}
                  />
                ) : (
                  <p className="text-muted">None has run yet.</p>
                )}
              </Panel>
            </>
          }
        >
          <Panel flush title="Closes">
            <CloseTable closes={closes} />
          </Panel>
        </Columns>
      </>
    );
  });
}
