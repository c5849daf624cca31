import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { textParam, type RouteProps } from "@/app/_server/params";
import { orRefusal } from "@/components/request/refusals";
import { ActionForm } from "@/components/accounts/action-form";
import { NewPasswordField } from "@/components/accounts/fields";
import { TextField } from "@/components/ui/field";
import { PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Refusal } from "@/lib/core/errors";
import { readPasswordLink } from "@/lib/access/accounts/password-links";
import { choosePasswordAction } from "@/components/accounts/sign-in-actions";

export const metadata = { title: "Choose a password", robots: "noindex" };

export default async function PasswordPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const link = textParam((await searchParams).link) ?? "";
  const opened = await orRefusal(async () => readPasswordLink(await currentContext(), link));
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      {opened instanceof Refusal ? (
        <PageHeader title="This link no longer works">
          {opened.message}{" "}
          <Link className="link" href="/sign-in/forgot">
            Ask for another
          </Link>
          , or ask an administrator for a new invitation.
        </PageHeader>
      ) : (
        <>
          <PageHeader title={opened.purpose === "invitation" ? "Welcome to Plumbline" : "Reset your password"} />
          <Panel title="Choose a password">
            <ActionForm label="Set password" action={choosePasswordAction.bind(null, link)} goTo="/sign-in?chosen=1">
              <TextField label="E-mail address" name="email" value={opened.email} autoComplete="username" readOnly />
              <NewPasswordField autoFocus />
            </ActionForm>
          </Panel>
        </>
      )}
    </div>
  );
}
