import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader, Panel } from "@/components/ui/layout";
import { atStep } from "../step";

export const metadata = { title: "Ask a colleague" };

export default async function ConfirmationPage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "confirmation");
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title="Ask a colleague">
        You are signing in as {visit.actor.name}. <SignOutLink />
      </PageHeader>
      <Panel title="Your account awaits confirmation">
        <p>An administrator made or reset this account, so a second person must confirm that it is in your hands.</p>
        <p className="text-muted">
          Ask a colleague who takes part in decisions, or another administrator. They will find you under Your account.
        </p>
        <a className={buttonStyle({ look: "primary" })} href={onward}>
          They have confirmed it
        </a>
      </Panel>
    </div>
  );
}
