import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import type { RouteProps } from "@/app/_server/params";
import { SecondFactor } from "@/components/accounts/second-factor";
import { readOwnSecondFactor } from "@/lib/access/accounts/second-factor";
import { atStep } from "../step";
import { StepPage } from "../step-page";

export const metadata = { title: "Set up a second factor" };

/** It stays once the factor is on, because it then shows the backup codes. */
export default async function SecondFactorPage(props: RouteProps): Promise<ReactNode> {
  const { visit, onward } = await atStep(props, "second-factor", "confirmation", undefined);
  const standing = await readOwnSecondFactor({ ...(await currentContext()), actor: visit.actor });
  return (
    <StepPage
      title="Protect your account"
      reason={standing.isRequired && "Staff here need a second factor."}
      name={visit.actor.name}
      panel="Second factor"
    >
      <SecondFactor standing={standing} next={onward} />
    </StepPage>
  );
}
