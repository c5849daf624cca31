import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ActionForm } from "@/components/accounts/action-form";
import { CodeField } from "@/components/accounts/fields";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { PageHeader, Panel } from "@/components/ui/layout";
import { giveCodeAction } from "@/components/accounts/sign-in-actions";
import { atStep } from "../step";

export const metadata = { title: "Your code" };

export default async function CodePage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "code");
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title="One more step">
        You are signing in as {visit.actor.name}. <SignOutLink />
      </PageHeader>
      <Panel title="Second factor">
        <ActionForm label="Continue" action={giveCodeAction} goTo={onward}>
          <CodeField
            hint="From your authenticator app, or a backup code. If you have neither, ask an administrator."
            autoFocus
          />
        </ActionForm>
      </Panel>
    </div>
  );
}
