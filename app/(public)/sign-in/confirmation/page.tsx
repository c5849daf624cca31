import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { buttonStyle } from "@/components/ui/button-style";
import { atStep } from "../step";
import { StepPage } from "../step-page";

export const metadata = { title: "Ask a colleague" };

export default async function ConfirmationPage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "confirmation");
  return (
    <StepPage title="Ask a colleague" name={visit.actor.name} panel="Your account awaits confirmation">
      <p>An administrator made or reset this account, so a second person must confirm that it is in your hands.</p>
      <p className="text-muted">
        Ask a colleague who takes part in decisions, or another administrator. They will find you under Your account.
      </p>
      <a className={buttonStyle({ look: "primary" })} href={onward}>
        They have confirmed it
      </a>
    </StepPage>
  );
}
