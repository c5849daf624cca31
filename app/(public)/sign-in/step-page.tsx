import type { ReactNode } from "react";
import { SignOutLink } from "@/components/accounts/sign-in-form";
import { PageHeader, Panel } from "@/components/ui/layout";

interface StepPageProps {
  readonly title: string;
  /** Why the step is asked for. */
  readonly reason?: string | false;
  readonly name: string;
  readonly panel: string;
  readonly children: ReactNode;
}

/** A step of signing in, with who is signing in and a way out. */
export function StepPage({ title, reason, name, panel, children }: StepPageProps): ReactNode {
  return (
    <div className="mx-auto max-w-sm space-y-6 sm:pt-6">
      <PageHeader title={title}>
        {reason && `${reason} `}You are signing in as {name}. <SignOutLink />
      </PageHeader>
      <Panel title={panel}>{children}</Panel>
    </div>
  );
}
