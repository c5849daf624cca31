import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ActionForm } from "@/components/accounts/action-form";
import { CodeField } from "@/components/accounts/fields";
import { giveCodeAction } from "@/components/accounts/sign-in-actions";
import { atStep } from "../step";
import { StepPage } from "../step-page";

export const metadata = { title: "Your code" };

export default async function CodePage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "code");
  return (
    <StepPage title="One more step" name={visit.actor.name} panel="Second factor">
      <ActionForm label="Continue" action={giveCodeAction} goTo={onward}>
        <CodeField
          hint="From your authenticator app, or a backup code. If you have neither, ask an administrator."
          autoFocus
        />
      </ActionForm>
    </StepPage>
  );
}
