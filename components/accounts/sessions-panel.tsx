import type { ReactNode } from "react";
import { endOtherSessionsAction, endSessionAction } from "@/components/accounts/account-actions";
import { Moment } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { SessionListing } from "@/lib/access/accounts/sessions";
import { readSettings } from "@/lib/platform/settings";
import { ActionButton } from "./action-button";
import { Row, Rows } from "./rows";

export function SessionsPanel({
  sessions,
  currentId,
}: {
  sessions: readonly SessionListing[];
  currentId?: string;
}): ReactNode {
  const { PLUMBLINE_SESSION_HOURS: hours, PLUMBLINE_IDLE_MINUTES: minutes } = readSettings();
  return (
    <Panel
      flush
      title="Sessions"
      note={`Each ends after ${plural(hours, "hour")}, or after ${plural(minutes, "minute")} unused.`}
      actions={
        sessions.length > 1 && (
          <ActionButton
            label="End the others"
            subject="at once"
            consequence="Every other browser is signed out. This one stays signed in."
            action={endOtherSessionsAction}
          />
        )
      }
    >
      <Rows>
        {sessions.map(({ id, device, address, startedAt, lastUsedAt }) => (
          <Row
            key={id}
            title={device}
            badges={id === currentId && <Badge tone="good">This one</Badge>}
            action={
              id !== currentId && (
                <ActionButton
                  label="End"
                  subject={`the session of ${device}`}
                  consequence="It is signed out at once."
                  action={endSessionAction.bind(null, id)}
                />
              )
            }
          >
            {address && <span>From {address}</span>}
            <span>
              Signed in <Moment at={startedAt} />
            </span>
            <span>
              Last used <Moment at={lastUsedAt} />
            </span>
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
