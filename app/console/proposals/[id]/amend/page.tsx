import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { CorporateActionForm } from "@/components/corporate-actions/form";
import { PageHeader } from "@/components/ui/layout";
import { readAmendable } from "@/lib/governance/corporate-actions/propose";
import { listCorporateActions } from "@/lib/governance/corporate-actions/read";

export const metadata = { title: "Amend a corporate action" };

export default async function AmendPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  return pageFor(async (context) => {
    const { hash, entry } = await readAmendable(context, id);
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader
          title={`Amend ${id}`}
          trail={[
            ["Corporate actions", "/console/events"],
            [id, `/console/proposals/${id}`],
          ]}
        >
          Saving a change makes it a draft again.
        </PageHeader>
        <CorporateActionForm assets={(await listCorporateActions(context)).assets} amending={{ id, hash, entry }} />
      </div>
    );
  });
}
