import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { CorporateActionForm } from "@/components/corporate-actions/form";
import { PageHeader } from "@/components/ui/layout";
import { listCorporateActions } from "@/lib/governance/corporate-actions/read";
import { authorise } from "@/lib/access/roles";

export const metadata = { title: "Enter a corporate action" };

export default async function NewCorporateActionPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const start = textParams(await searchParams);
  return pageFor(async (context) => {
    authorise(context, "make proposals");
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title="Enter a corporate action" trail={[["Corporate actions", "/console/events"]]}>
          It is saved as a draft, and you see its effect on each index before you submit it.
        </PageHeader>
        <CorporateActionForm assets={(await listCorporateActions(context)).assets} start={start} />
      </div>
    );
  });
}
