import type { ReactNode } from "react";
import { currentVisit } from "@/components/request/context";
import { pageFor } from "@/components/request/refusals";
import { ActionForm } from "@/components/accounts/action-form";
import { ColleaguesPanel } from "@/components/accounts/colleagues-panel";
import { NewPasswordField } from "@/components/accounts/fields";
import { SecondFactor } from "@/components/accounts/second-factor";
import { SessionsPanel } from "@/components/accounts/sessions-panel";
import { TextField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { readOwnAccount } from "@/lib/access/accounts/accounts";
import { listUnconfirmed } from "@/lib/access/accounts/confirmation";
import { readOwnSecondFactor } from "@/lib/access/accounts/second-factor";
import { listOwnSessions } from "@/lib/access/accounts/sessions";
import { may } from "@/lib/access/roles";
import { changePasswordAction, confirmColleagueAction } from "@/components/accounts/account-actions";

export const metadata = { title: "Your account" };

export default function AccountPage(): Promise<ReactNode> {
  return pageFor(async (context) => (
    <>
      {may(context.actor, "confirm a colleague") && (
        <ColleaguesPanel colleagues={await listUnconfirmed(context)} confirm={confirmColleagueAction} />
      )}
      <div className="grid items-start gap-6 md:grid-cols-2">
        <Panel title="Password">
          {(await readOwnAccount(context)).hasPassword ? (
            <ActionForm label="Change password" action={changePasswordAction} goTo="/sign-in">
              <TextField label="Current password" name="current" type="password" autoComplete="current-password" />
              <NewPasswordField hint="At least 12 characters. You are then signed out everywhere." />
            </ActionForm>
          ) : (
            <p className="text-muted">This account signs in without one.</p>
          )}
        </Panel>
        <Panel title="Second factor">
          <SecondFactor standing={await readOwnSecondFactor(context)} />
        </Panel>
      </div>
      <SessionsPanel sessions={await listOwnSessions(context)} currentId={(await currentVisit())?.sessionId} />
    </>
  ));
}
