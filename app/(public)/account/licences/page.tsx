import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { LicenceList } from "@/components/accounts/licence-list";
import { Empty, Panel } from "@/components/ui/layout";
import { listOwnLicences } from "@/lib/governance/licences/organisations";

export const metadata = { title: "Your licences" };

export default function OwnLicencesPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const licences = await listOwnLicences(context);
    return (
      <Panel
        flush
        title="Your organisation’s licences"
        note="While one is in force, you can read its indices, beside the public ones."
      >
        {licences.length > 0 ? (
          <LicenceList licences={licences} />
        ) : (
          <Empty>None is linked to your account. If you expected one, ask the administrator.</Empty>
        )}
      </Panel>
    );
  });
}
