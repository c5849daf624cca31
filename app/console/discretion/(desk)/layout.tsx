import { after } from "next/server";
import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Tabs } from "@/components/ui/tabs";
import { prepareCounterfactuals } from "@/lib/governance/overrides/counterfactual";
import { authorise, may } from "@/lib/access/roles";

export const metadata = { title: "Discretion" };

const TABS = [
  { label: "Log", href: "/console/discretion" },
  { label: "Counterfactual", href: "/console/discretion/counterfactual" },
  { label: "Trends", href: "/console/discretion/trends" },
  { label: "Corrections", href: "/console/discretion/corrections" },
];

export default function DiscretionLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return pageFor(async (context) => {
    const actor = authorise(context, "read unpublished work");
    after(() => prepareCounterfactuals(context));
    return (
      <>
        <PageHeader
          title="Discretion"
          actions={
            may(actor, "make proposals") && (
              <ButtonLink look="primary" href="/console/discretion/new">
                Propose an override
              </ButtonLink>
            )
          }
        >
          Every departure from the data or the rules: who decided it, why, and what it did to the index.
        </PageHeader>
        <Tabs label="Discretion" className="border-b" tabs={TABS} />
        {children}
      </>
    );
  });
}
