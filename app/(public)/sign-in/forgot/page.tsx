import type { ReactNode } from "react";
import { ActionForm } from "@/components/accounts/action-form";
import { TextField } from "@/components/ui/field";
import { PageHeader, Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { configuredMailServer } from "@/lib/platform/mail/server";
import { requestResetAction } from "@/components/accounts/sign-in-actions";

export const metadata = { title: "Forgotten password" };

export default function ForgotPage(): ReactNode {
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title="Forgotten password" trail={[["Sign in", "/sign-in"]]} />
      {configuredMailServer() ? (
        <Panel title="Get a link by mail">
          <ActionForm
            label="Send the link"
            action={requestResetAction}
            done="If that address has an account with a password, a link is on its way. It works once, for an hour."
          >
            <TextField label="E-mail address" name="email" type="email" autoComplete="username" />
          </ActionForm>
        </Panel>
      ) : (
        <Callout>
          No mail server is set up, so no link can be sent. Ask an administrator to issue you a new password.
        </Callout>
      )}
    </div>
  );
}
