import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import type { RouteProps } from "@/app/_server/params";
import { SecondFactor } from "@/components/accounts/second-factor";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { PageHeader, Panel } from "@/components/ui/layout";
import { readOwnSecondFactor } from "@/lib/access/accounts/second-factor";
import { atStep } from "../step";

export const metadata = { title: "Set up a second factor" };

/** It stays once the factor is on, because it then shows the backup codes. */
export default async function SecondFactorPage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "second-factor", "confirmation", undefined);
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
