import type { ReactNode } from "react";
import type { Outcome } from "@/components/ui/use-action";
import { Panel } from "@/components/ui/layout";
import type { Colleague } from "@/lib/access/accounts/confirmation";
import { ROLE_NAMES } from "@/lib/platform/actor";
import { ActionButton } from "./action-button";
import { Row, Rows } from "./rows";

interface Props {
  readonly colleagues: readonly Colleague[];
  readonly confirm: (id: string) => Promise<Outcome>;
}

export function ColleaguesPanel({ colleagues, confirm }: Props): ReactNode {
  if (colleagues.length === 0) return null;
  return (
    <Panel
      flush
      title="Colleagues who await confirmation"
      note="An administrator made or reset their accounts, and they can do nothing until a second person confirms them."
    >
      <Rows>
        {colleagues.map(({ id, name, email, role, obstacle }) => (
          <Row
            key={id}
            title={name}
            action={
              !obstacle && (
                <ActionButton
                  label="Confirm"
                  subject={name}
                  consequence="Confirm only if they have told you themselves, in person or by phone, that they have just set up this account. The ledger records your word."
                  action={confirm.bind(null, id)}
                />
              )
            }
          >
            <span>{ROLE_NAMES[role]}</span>
            <span>{email}</span>
            {obstacle && <span>{obstacle}</span>}
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
