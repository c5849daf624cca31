import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { pageFor } from "@/components/request/refusals";
import { Holds } from "@/components/exceptions/holds";
import { EXCEPTIONS_PATH } from "@/components/exceptions/links";
import { LogTable } from "@/components/overrides/log-table";
import { InboxList } from "@/components/proposals/inbox-list";
import { Waits } from "@/components/proposals/waits";
import { DutyList } from "@/components/registers/duty-list";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import { utcDay } from "@/lib/core/time/instant";
import { listExceptions } from "@/lib/governance/exceptions/read-exceptions";
import { listUnanswered } from "@/lib/governance/methodology/consultation/respond";
import { readLog } from "@/lib/governance/overrides/log";
import { readInbox } from "@/lib/governance/proposals/standing";
import { readWaits } from "@/lib/governance/proposals/waits";
import { dutiesOf } from "@/lib/governance/registers/read-registers";
import { readHeldIndices } from "@/lib/operations/daily-run";
import { may } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";
import { loadIndices } from "@/lib/calculation/indices";

export const metadata = { title: "Inbox" };

export default function InboxPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const [open, held] = [await readInbox(context), await readHeldIndices(context)];
    const [{ now }, indices] = [await reading(context), await loadIndices(context.db)];
    const [theirs, others] = [open.filter(({ isTheirs }) => isTheirs), open.filter(({ isTheirs }) => !isTheirs)];
    const exceptions = await listExceptions(context, { status: "open" });
    const waits = await readWaits(context);
    const duties = await dutiesOf(context);
    const unanswered = may(context.actor, "discuss proposals") ? await listUnanswered(context) : [];
    const unreviewed = may(context.actor, "review discretion") ? await readLog(context, { verdict: "awaited" }) : [];
    const queried = may(context.actor, "make proposals") ? await readLog(context, { verdict: "unanswered" }) : [];
    return (
      <>
        <PageHeader title="Inbox">What awaits a decision, by deadline.</PageHeader>
        <Holds exceptions={exceptions} />
        <Waits waits={waits} />
        {held.map(({ ticker, problem }) => (
          <Callout key={ticker} tone="bad">
            <strong className="font-medium">{ticker} is held.</strong> {problem} It goes on by itself once the data is
            put right.
          </Callout>
        ))}
        {unanswered.map(({ id, count }) => (
          <Callout key={id} tone="accent">
            The consultation on <ProposalLink id={id} /> has {plural(count, "comment")} with no response.
          </Callout>
        ))}
        {exceptions.length > 0 && may(context.actor, "resolve data exceptions") && (
          <Callout tone="warn">
            The checks on market data have{" "}
            <Link className="link" href={EXCEPTIONS_PATH}>
              {plural(exceptions.length, "open data exception")}
            </Link>
            .
          </Callout>
        )}
        <Panel flush title="Waiting for you">
          {theirs.length > 0 ? (
            <InboxList standings={theirs} indices={indices} now={now} />
          ) : (
            <Empty>
              No proposal is waiting for you. The{" "}
              <Link className="link" href="/console/calendar">
                calendar
              </Link>{" "}
              shows what comes next.
            </Empty>
          )}
        </Panel>
        {queried.length > 0 && (
          <Panel flush title="Oversight awaits your answer">
            <LogTable entries={queried} />
          </Panel>
        )}
        {unreviewed.length > 0 && (
          <Panel flush title="Overrides to review">
            <LogTable entries={unreviewed} />
          </Panel>
        )}
        {duties.length > 0 && (
          <Panel flush title="Yours in the registers">
            <DutyList duties={duties} today={utcDay(now)} />
          </Panel>
        )}
        {others.length > 0 && (
          <Panel flush title="With others, or approved">
            <InboxList standings={others} indices={indices} now={now} />
          </Panel>
        )}
      </>
    );
  });
}
