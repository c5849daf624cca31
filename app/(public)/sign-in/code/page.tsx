import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentVisit } from "@/app/_server/context";
import { textParam, type RouteProps } from "@/app/_server/params";
import { nextPath } from "@/app/_server/visit";
import { ActionForm } from "@/components/accounts/action-form";
import { CodeField } from "@/components/accounts/fields";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { homeOf } from "@/components/shell/destinations";
import { PageHeader, Panel } from "@/components/ui/layout";
import { giveCodeAction } from "../actions";

export const metadata = { title: "Your code" };

export default async function CodePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visit = await currentVisit();
  if (!visit) redirect("/sign-in");
  const next = nextPath(textParam((await searchParams).next)) ?? homeOf(visit.actor.role);
  if (visit.needs !== "code") redirect(visit.needs ? `/sign-in/second-factor?next=${next}` : next);
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title="One more step">
        You are signing in as {visit.actor.name}. <SignOutLink />
      </PageHeader>
      <Panel title="Second factor">
        <ActionForm label="Continue" action={giveCodeAction} goTo={next}>
          <CodeField
            hint="From your authenticator app, or a backup code. If you have neither, ask an administrator."
            autoFocus
          />
        </ActionForm>
      </Panel>
    </div>
  );
}
