import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { NewWebhook } from "@/components/delivery/new-webhook";
import { WebhookCard } from "@/components/delivery/webhook-card";
import { AwaitDelivery } from "@/components/mail/await-delivery";
import { Columns, Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { readableIndices } from "@/lib/publication/audience";
import { listOwnWebhooks } from "@/lib/publication/delivery/webhooks/read-webhooks";

export const metadata = { title: "Your webhooks" };

export default function OwnWebhooksPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const webhooks = await listOwnWebhooks(context);
    const indices = (await readableIndices(context)).map(({ ticker, family }) => ({ ticker, family }));
    const note = (
      <>
        Each gets the notices that you may read, as{" "}
        <Link className="link" href="/reference/webhooks#notice">
          signed JSON
        </Link>
        . What fails is tried again for three days.
      </>
    );
    return (
      <Columns aside={<NewWebhook indices={indices} />}>
        <Panel flush title="Your webhooks" note={note}>
          {webhooks.length === 0 && <Empty>You have no webhooks. Add one, and send it a test.</Empty>}
          <div className="divide-y">
            {webhooks.map((webhook) => (
              <WebhookCard key={webhook.id} {...webhook} />
            ))}
          </div>
          {webhooks.some(({ deliveries }) => deliveries.some(({ status }) => status === "waiting")) && (
            <AwaitDelivery />
          )}
        </Panel>
      </Columns>
    );
  });
}
