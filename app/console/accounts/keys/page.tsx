import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { KeyList } from "@/components/accounts/key-list";
import { PageHeader, Panel } from "@/components/ui/layout";
import { listKeys } from "@/lib/access/accounts/keys";
import { may } from "@/lib/access/roles";

export const metadata = { title: "Keys" };

export default function KeysPage(): Promise<ReactNode> {
  return pageFor(async (context) => (
    <>
      <PageHeader title="Keys">
        An API key acts as its holder. It is revoked when that account is disabled, or given another role.
      </PageHeader>
      <Panel flush title="All keys" note="Those that work come first.">
        <KeyList
          keys={await listKeys(context)}
          empty="Nobody has a key. People make theirs under Your account, and a client’s can be made on its organisation’s page."
          withHolders
          mayRevoke={may(context.actor, "manage accounts")}
        />
      </Panel>
    </>
  ));
}
