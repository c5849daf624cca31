import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ActionForm } from "@/components/accounts/action-form";
import { NewPasswordField } from "@/components/accounts/fields";
import { replaceGeneratedPasswordAction } from "@/components/accounts/sign-in-actions";
import { atStep } from "../step";
import { StepPage } from "../step-page";

export const metadata = { title: "Choose your password" };

export default async function OwnPasswordPage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "password");
  return (
    <StepPage
      title="Choose your password"
      reason="The one that you were given is known to others."
      name={visit.actor.name}
      panel="Password"
    >
      <ActionForm label="Set password" action={replaceGeneratedPasswordAction} goTo={onward}>
        <NewPasswordField autoFocus />
      </ActionForm>
    </StepPage>
  );
}
