import type { ReactNode } from "react";
import { revokeKeyAction } from "@/components/accounts/account-actions";
import { Moment } from "@/components/ui/figure";
import { Empty } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import type { KeyListing } from "@/lib/access/accounts/keys";
import { ActionButton } from "./action-button";
import { Row, Rows } from "./rows";

interface KeyListProps {
  readonly keys: readonly KeyListing[];
  readonly empty: string;
  readonly withHolders?: boolean;
  readonly mayRevoke: boolean;
}

export function KeyList({ keys, empty, withHolders, mayRevoke }: KeyListProps): ReactNode {
  if (keys.length === 0) return <Empty>{empty}</Empty>;
  return (
    <Rows>
      {keys.map(({ id, name, start, holder, status, createdAt, expiresAt, lastUsedAt }) => (
        <Row
          key={id}
          title={name}
          badges={
            <>
              <code className="text-xs text-muted">{start}…</code>
              {status !== "active" && <Badge tone="warn">{status === "expired" ? "Expired" : "Revoked"}</Badge>}
            </>
          }
          action={
            mayRevoke &&
            status === "active" && (
              <ActionButton
                label="Revoke"
                subject={name}
                consequence="Whatever uses it stops working at once. This cannot be undone."
                action={revokeKeyAction.bind(null, id)}
              />
            )
          }
        >
          {withHolders && <span>Acts as {holder.name}</span>}
          <span>
            Made <Moment at={createdAt} />
          </span>
          <span>
            {lastUsedAt ? (
              <>
                Last used <Moment at={lastUsedAt} />
              </>
            ) : (
              "Never used"
            )}
          </span>
          {expiresAt && status !== "revoked" && (
            <span>
              Until <Moment at={expiresAt} />
            </span>
          )}
        </Row>
      ))}
    </Rows>
  );
}
