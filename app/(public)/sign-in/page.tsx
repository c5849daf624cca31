import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentContext, currentVisit, installation } from "@/components/request/context";
import { textParam, type RouteProps } from "@/app/_server/params";
import { afterSignIn, nextPath, withNext } from "@/components/request/visit";
import { SampleSignIn } from "@/app/sandbox/parts";
import { SignInForm } from "@/components/accounts/sign-in-form";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { ErrorMessage, SuccessMessage } from "@/components/ui/status";
import { configuredProvider } from "@/lib/access/sign-in/oidc";
import { siteOrigin } from "@/lib/platform/runtime";

export const metadata = { title: "Sign in" };

/** From a code in the address. Words that come with one are never shown, as anyone can write them. */
function problemWith(provider: string, code: string): string {
  if (["not_invited", "signup_disabled", "account_not_linked", "email_not_found"].includes(code)) {
    return `${provider} did not vouch for the address of an enabled staff account. Ask an administrator for an invitation, and check that ${provider} has verified your address.`;
  }
  if (code === "unreachable") return `${provider} cannot be reached. Try again, or tell an administrator.`;
  if (code === "wrong_issuer")
    return `${provider} is not the issuer that Plumbline is set to trust. Tell an administrator.`;
  if (code === "too_many") return "Too many attempts. Try again in a few minutes.";
  return `Signing in with ${provider} did not finish. Try again.`;
}

export default async function SignInPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  const [next, error, provider] = [nextPath(textParam(query.next)), textParam(query.error), configuredProvider()];
  const visit = await currentVisit();
  // A second factor is set up only just after signing in, so whoever has lingered starts again.
  if (visit?.needs && (visit.hasJustSignedIn || visit.needs !== "second-factor")) redirect(afterSignIn(next));
  const isSandbox = (await installation()).kind === "sandbox";
  return (
    <div className={`mx-auto space-y-6 sm:pt-6 ${isSandbox ? "max-w-xl" : "max-w-sm"}`}>
      <PageHeader title="Sign in">The levels and constituents of public indices need no account.</PageHeader>
      {query.chosen && <SuccessMessage>Your password is set. Sign in with it.</SuccessMessage>}
      <ErrorMessage error={provider && error && problemWith(provider.name, error)} />
      {isSandbox && (
        <Panel title="As a sample account" note="New here? Start as the operator.">
          <SampleSignIn context={await currentContext()} next={next} />
        </Panel>
      )}
      {provider && (
        <Panel title="As a member of staff">
          {/* The provider sends people back to the main address, so the cookie that awaits them is set there. */}
          <a
            className={`${buttonStyle({ look: "primary" })} w-full`}
            href={withNext(`${siteOrigin()}/sign-in/provider`, next)}
          >
            Continue with {provider.name}
          </a>
        </Panel>
      )}
      <Panel
        title="With a password"
        actions={
          <Link className="link text-xs text-muted" href="/sign-in/forgot">
            Forgotten it?
          </Link>
        }
      >
        <SignInForm next={afterSignIn(next)} isPlain={provider !== undefined} />
      </Panel>
    </div>
  );
}
