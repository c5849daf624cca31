import type { ReactNode } from "react";
import { retryWebhookAction } from "@/components/delivery/webhook-actions";
import { retryMailAction } from "@/components/mail/actions";
import { Row, Rows } from "@/components/accounts/rows";
import { DeliveryBadge } from "@/components/mail/delivery-badge";
import { Moment } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { groupBy } from "@/lib/core/collections";
import { plural } from "@/lib/core/numbers/format";
import type { FailedDelivery, NoticeDelivery, Tally } from "@/lib/publication/delivery/read-outbox";
import type { DeliveryStatus } from "@/lib/publication/mail/read-mail";
import { StepButton } from "../ui/step-button";

/** A row for each thing that one retry would take up. */
export function FailureList({
  failures,
  mayRetry,
}: {
  failures: readonly FailedDelivery[];
  mayRetry: boolean;
}): ReactNode {
  const groups = groupBy(failures, ({ to, about, status }) => JSON.stringify([to, about, status]));
  return (
    <Rows>
      {[...groups].map(([key, group]) => {
        const { channel, to, about, status, attempts, lastError } = group[0]!;
        const isMail = channel === "mail";
        const retry = mayRetry && (!isMail || status === "refused") && (
          <div className="flex max-w-48 flex-wrap justify-end gap-1">
            <StepButton small action={(isMail ? retryMailAction : retryWebhookAction).bind(null, about)} subject={to}>
              Retry
            </StepButton>
          </div>
        );
        return (
          <Row key={key} title={to} badges={<DeliveryBadge status={status} />} action={retry}>
            <span>{isMail ? `Mail about ${about}` : `Webhook, ${plural(group.length, "notice")}`}</span>
            <span>{plural(attempts, "attempt")}</span>
            <span>{lastError}</span>
          </Row>
        );
      })}
    </Rows>
  );
}

function Counts({ tally, isPending }: { tally: Tally; isPending: boolean }): ReactNode {
  const counts = Object.entries(tally) as [DeliveryStatus, number][];
  if (counts.length === 0) return <span className="text-muted">{isPending ? "Being addressed" : "–"}</span>;
  return (
    <span className="flex flex-wrap gap-1">
      {counts.sort().map(([status, count]) => (
        <DeliveryBadge key={status} status={status} count={count} />
      ))}
    </span>
  );
}

export function NoticeTable({ notices }: { notices: readonly NoticeDelivery[] }): ReactNode {
  return (
    <Table label="Each notice's delivery" head={["Notice", "Mail", "Webhooks", "Published"]}>
      {notices.map(({ id, title, publishedAt, isPending, mail, webhooks }) => (
        <tr key={id}>
          <th scope="row" className="min-w-48 wrap-anywhere">
            <Link className="link" href={`/announcements?before=${id + 1}`}>
              {title}
            </Link>
          </th>
          <td>
            <Counts tally={mail} isPending={isPending} />
          </td>
          <td>
            <Counts tally={webhooks} isPending={isPending} />
          </td>
          <td className="text-muted tabular-nums">
            <Moment at={publishedAt} />
          </td>
        </tr>
      ))}
    </Table>
  );
}
