import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { AccountManager } from "@/components/accounts/account-manager";
import { PageHeader } from "@/components/ui/layout";
import { listAccounts } from "@/lib/access/accounts/accounts";
import { listOrganisations } from "@/lib/governance/licences/organisations";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Accounts" };

export default function AccountsPage(): Promise<ReactNode> {
  return pageFor(async (context) => (
    <>
      <PageHeader title="Accounts">
        Each person has one role. An account is disabled, never deleted, so its decisions keep their author. Disabling
        ends its sessions and its keys.
      </PageHeader>
      <AccountManager
        accounts={await listAccounts(context)}
        organisations={(await listOrganisations(context)).map(({ id, name }) => ({ id, name }))}
        managerId={may(context.actor, "manage accounts") ? context.actor?.id : undefined}
      />
    </>
  ));
}
