import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { retryMailAction } from "@/components/mail/actions";
import { StepButton } from "@/components/ui/step-button";
import { Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { groupBy } from "@/lib/core/collections";
import { plural } from "@/lib/core/numbers/format";
import { may } from "@/lib/access/roles";
import { readDeliveries, type DeliveryReport } from "@/lib/publication/mail/read-mail";
import { AwaitDelivery } from "./await-delivery";
import { DeliveryBadge } from "./delivery-badge";

/** One text, to all who got it. */
function Mailing({ copies }: { copies: readonly DeliveryReport[] }): ReactNode {
  const { subject, text, queuedAt } = copies[0]!;
  return (
    <details open={copies.some(({ status, lastError }) => status !== "sent" && lastError)}>
      <summary className="wrap-anywhere">
        {subject}
        <span className="mt-1 flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
          <Moment at={queuedAt} />
          {[...groupBy(copies, ({ status }) => status)].map(([status, { length }]) => (
            <DeliveryBadge key={status} status={status} count={length} />
          ))}
        </span>
      </summary>
      <ul className="my-2 space-y-1.5 text-xs">
        {copies.map(({ id, to, status, attempts, sentAt, lastError }) => (
          <li key={id} className="wrap-anywhere">
            <p className="flex items-center justify-between gap-2">
              {to} <DeliveryBadge status={status} />
            </p>
            {sentAt !== undefined && (
              <p className="text-muted">
                <Moment at={sentAt} />
              </p>
            )}
            {lastError && (
              <p className="text-muted">
                {plural(attempts, "attempt")}. Last error: {lastError}
              </p>
            )}
          </li>
        ))}
      </ul>
      <blockquote className="rounded-md bg-wash px-2.5 py-1.5 text-xs whitespace-pre-wrap wrap-anywhere">
        {text}
      </blockquote>
    </details>
  );
}

/** For staff: the mail about one thing, and how its delivery stands. With no such mail it shows nothing. */
export async function Deliveries({ about }: { about: string }): Promise<ReactNode> {
  const context = await currentContext();
  const reports = await readDeliveries(context, about);
  if (reports.length === 0) return null;
  const has = (wanted: DeliveryReport["status"]): boolean => reports.some(({ status }) => status === wanted);
  const mailings = groupBy(reports, ({ queuedAt, subject, text }) => JSON.stringify([queuedAt, subject, text]));
  return (
    <Panel title="Mail" note={has("held") && "No mail server is set up, so it stays in the outbox."}>
      {[...mailings.values()].map((copies) => (
        <Mailing key={copies[0]!.id} copies={copies} />
      ))}
      {has("refused") && may(context.actor, "handle incidents") && (
        <StepButton small action={retryMailAction.bind(null, about)}>
          Try refused mail again
        </StepButton>
      )}
      {reports.some(({ status, lastError }) => status === "waiting" && !lastError) && <AwaitDelivery />}
    </Panel>
  );
}
