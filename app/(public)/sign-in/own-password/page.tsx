import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ActionForm } from "@/components/accounts/action-form";
import { NewPasswordField } from "@/components/accounts/fields";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { PageHeader, Panel } from "@/components/ui/layout";
import { replaceGeneratedPasswordAction } from "@/components/accounts/sign-in-actions";
import { atStep } from "../step";

export const metadata = { title: "Choose your password" };

export default async function OwnPasswordPage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "password");
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title="Choose your password">
        The one that you were given is known to others. You are signing in as {visit.actor.name}. <SignOutLink />
      </PageHeader>
      <Panel title="Password">
        <ActionForm label="Set password" action={replaceGeneratedPasswordAction} goTo={onward}>
          <NewPasswordField autoFocus />
        </ActionForm>
      </Panel>
    </div>
  );
}
