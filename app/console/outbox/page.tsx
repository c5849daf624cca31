import type { ReactNode } from "react";
import { countParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { FailureList, NoticeTable } from "@/components/delivery/outbox-lists";
import { StepButton } from "@/components/ui/step-button";
import { AwaitDelivery } from "@/components/mail/await-delivery";
import { Empty, PageHeader, Panel, Stats } from "@/components/ui/layout";
import { OlderLink } from "@/components/ui/older-link";
import { Callout } from "@/components/ui/status";
import { may } from "@/lib/access/roles";
import { readOutbox } from "@/lib/publication/delivery/read-outbox";
import { retryWaitingMailAction } from "@/components/mail/actions";

export const metadata = { title: "Outbox" };

export default async function OutboxPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const before = countParam((await searchParams).before);
  return pageFor(async (context) => {
    const { hasMailServer, unsentMail, mailError, subscribers, webhooks, notices, hasMore, failures } =
      await readOutbox(context, { before });
    const mayRetry = may(context.actor, "handle incidents");
    const isMoving =
      (hasMailServer && unsentMail > 0) || notices.some(({ isPending, webhooks }) => isPending || webhooks.waiting);
    return (
      <>
        <PageHeader title="Outbox">How each notice stands on its way to clients, by mail and by webhook.</PageHeader>
        {!hasMailServer && (
          <Callout>
            No mail server is set up, so mail stays here and people read theirs in the app. All of it is sent once{" "}
            <code>PLUMBLINE_SMTP_URL</code> is set.
          </Callout>
        )}
        {hasMailServer && mailError && (
          <Callout tone="warn" role="status">
            <p>{mailError}</p>
            <p className="mt-1 flex flex-wrap items-center gap-x-3 gap-y-1">
              Nothing is lost: it is tried again at least every ten minutes.
              {mayRetry && (
                <StepButton small action={retryWaitingMailAction}>
                  Try now
                </StepButton>
              )}
            </p>
          </Callout>
        )}
        <Stats
          stats={[
            ["Subscribers", subscribers],
            ["Webhooks", webhooks],
            ["Mail not yet sent", unsentMail],
          ]}
        />
        {failures.length > 0 && (
          <Panel flush title="Failing" note="What is not yet sent is tried again by itself. What is refused is not.">
            <FailureList failures={failures} mayRetry={mayRetry} />
          </Panel>
        )}
        <Panel flush title="Notices" note="Latest first.">
          {notices.length > 0 ? <NoticeTable notices={notices} /> : <Empty>No notice has been published yet.</Empty>}
          {hasMore && <OlderLink before={notices.at(-1)!.id} />}
        </Panel>
        {isMoving && <AwaitDelivery />}
      </>
    );
  });
}
