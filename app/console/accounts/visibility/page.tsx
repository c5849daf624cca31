import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { VisibilityTable } from "@/components/accounts/visibility-table";
import { PageHeader } from "@/components/ui/layout";
import { listVisibilities } from "@/lib/publication/index-visibility";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Visibility" };

export default function VisibilityPage(): Promise<ReactNode> {
  return pageFor(async (context) => (
    <>
      <PageHeader title="Visibility">
        Staff read every index. To anyone else who may not read one, it does not exist: in pages, files, the API, feeds
        and mail. No index can have a wider audience than one that it is built on.
      </PageHeader>
      <VisibilityTable rows={await listVisibilities(context)} mayChange={may(context.actor, "manage clients")} />
    </>
  ));
}
