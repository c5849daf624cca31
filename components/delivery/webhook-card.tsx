import type { ReactNode } from "react";
import { removeWebhookAction, retryWebhookAction, testWebhookAction } from "@/components/delivery/webhook-actions";
import { ActionButton } from "@/components/accounts/action-button";
import { DeliveryBadge } from "@/components/mail/delivery-badge";
import { Moment } from "@/components/ui/figure";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { WebhookReport, WebhookView } from "@/lib/publication/delivery/webhooks/read-webhooks";
import { StepButton } from "../ui/step-button";

const IN_SIGHT = 5;

function Reports({ reports }: { reports: readonly WebhookReport[] }): ReactNode {
  return (
    <ul className="space-y-2">
      {reports.map(({ key, title, status, queuedAt, attempts, retryAt, lastError }) => (
        <li key={key} className="flex items-start justify-between gap-3">
          <div className="min-w-0 wrap-anywhere">
            {title}
            <p className="text-xs text-muted">
              <Moment at={queuedAt} />
              {attempts > 1 && ` · ${plural(attempts, "attempt")}`}
              {lastError && ` · ${lastError}`}
              {retryAt !== undefined && (
                <>
                  {" "}
                  Next try: <Moment at={retryAt} />
                </>
              )}
            </p>
          </div>
          <DeliveryBadge status={status} />
        </li>
      ))}
    </ul>
  );
}

export function WebhookCard({ id, url, summary, isGone, deliveries }: WebhookView): ReactNode {
  const hasFailures = deliveries.some(({ noticeId, lastError }) => noticeId !== undefined && lastError);
  return (
    <article aria-label={url} className="space-y-3 px-4 py-3">
      <div>
        <h3 className="font-mono font-medium wrap-anywhere">{url}</h3>
        <p className="text-xs text-muted">{summary}</p>
      </div>
      {isGone && <Callout tone="warn">Its receiver answered 410 Gone, so it gets nothing more.</Callout>}
      <div className="flex flex-wrap gap-2">
        {!isGone && (
          <StepButton small action={testWebhookAction.bind(null, id)}>
            Send a test
          </StepButton>
        )}
        {!isGone && hasFailures && (
          <StepButton small action={retryWebhookAction.bind(null, id)}>
            Retry now
          </StepButton>
        )}
        <ActionButton
          label="Remove"
          subject={`the webhook at ${new URL(url).host}`}
          consequence="It gets nothing more, not even what is waiting. Adding it again gives a new secret."
          action={removeWebhookAction.bind(null, id)}
        />
      </div>
      {deliveries.length > 0 && <Reports reports={deliveries.slice(0, IN_SIGHT)} />}
      {deliveries.length > IN_SIGHT && (
        <details className="space-y-2">
          <summary className="w-fit py-1 text-xs text-muted hover:text-ink">Earlier deliveries</summary>
          <Reports reports={deliveries.slice(IN_SIGHT)} />
        </details>
      )}
    </article>
  );
}
