import type { ReactNode } from "react";
import { confirmAction, leaveAction } from "@/components/delivery/subscription-actions";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { Leaving } from "@/components/delivery/leaving";
import { StepButton } from "@/components/ui/step-button";
import { AwaitDelivery } from "@/components/mail/await-delivery";
import { LetterList } from "@/components/mail/letter-list";
import { Empty, Facts, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { readSubscription } from "@/lib/publication/delivery/subscriptions/manage";

export const metadata = { title: "Your subscription", robots: { index: false } };

const WORDS = {
  unconfirmed: ["Confirm your subscription", "It takes the place of any that this address has."],
  active: ["You are subscribed", "Each notice is mailed as it is published."],
  ended: ["You have left", "Clients and licensees still get the notices that they are owed, such as corrections."],
} as const;

export default async function SubscriptionPage({ params, searchParams }: RouteProps<"key">): Promise<ReactNode> {
  const [{ key }, { leave }] = [await params, await searchParams];
  return pageFor(async (context) => {
    const { email, status, summary, canBeUndone, letters } = await readSubscription(context, key);
    const [title, note] = WORDS[status];
    if (leave && status === "active") {
      return (
        <div className="mx-auto max-w-2xl space-y-6">
          <PageHeader title="Leaving…">{email}</PageHeader>
          <Leaving path={`/subscription/${key}/leave?page`} />
        </div>
      );
    }
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <div aria-live="polite">
          <PageHeader title={title}>{note}</PageHeader>
        </div>
        <Panel title="Subscription">
          <Facts
            facts={[
              ["Address", email],
              [status === "ended" ? "It was for" : "Notices", summary],
            ]}
          />
          <div className="flex flex-wrap gap-2 pt-1">
            {status === "unconfirmed" && (
              <StepButton look="primary" action={confirmAction.bind(null, key)}>
                Confirm
              </StepButton>
            )}
            {status === "active" && <StepButton action={leaveAction.bind(null, key)}>Unsubscribe</StepButton>}
            {canBeUndone && !leave && <StepButton action={confirmAction.bind(null, key)}>Undo</StepButton>}
            <ButtonLink look="quiet" href="/subscribe">
              {status === "ended" ? "Subscribe again" : "Choose otherwise"}
            </ButtonLink>
          </div>
        </Panel>
        {letters && (
          <Panel flush title="Messages" note="This sandbox has no mail server, so the latest are shown here.">
            {letters.length > 0 ? (
              <LetterList letters={letters} />
            ) : (
              <Empty>Nothing yet. Move the clock past an announcement, and keep this page’s address.</Empty>
            )}
            {status === "active" && <AwaitDelivery />}
          </Panel>
        )}
      </div>
    );
  });
}
