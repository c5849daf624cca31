import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentContext, currentVisit } from "@/app/_server/context";
import { textParam, type RouteProps } from "@/app/_server/params";
import { afterSignIn, nextPath } from "@/app/_server/visit";
import { SecondFactor } from "@/components/accounts/second-factor";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { PageHeader, Panel } from "@/components/ui/layout";
import { readOwnSecondFactor } from "@/lib/governance/accounts/second-factor";

export const metadata = { title: "Set up a second factor" };

/** It stays once the factor is on, because it then shows the backup codes. */
export default async function SecondFactorPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [visit, onward] = [await currentVisit(), afterSignIn(nextPath(textParam((await searchParams).next)))];
  if (!visit || visit.needs === "code") redirect(onward);
  const standing = await readOwnSecondFactor({ ...(await currentContext()), actor: visit.actor });
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title="Protect your account">
        {standing.isRequired && "Staff here need a second factor. "}You are signing in as {visit.actor.name}.{" "}
        <SignOutLink />
      </PageHeader>
      <Panel title="Second factor">
        <SecondFactor standing={standing} next={onward} />
      </Panel>
    </div>
  );
}
