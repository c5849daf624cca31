import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { KeyList } from "@/components/accounts/key-list";
import { NewKey } from "@/components/accounts/new-key";
import { Columns, Panel } from "@/components/ui/layout";
import { listOwnKeys } from "@/lib/access/accounts/keys";

export const metadata = { title: "Your API keys" };

export default function OwnKeysPage(): Promise<ReactNode> {
  return pageFor(async (context) => (
    <Columns aside={<NewKey isAllowed={context.hasJustSignedIn} />}>
      <Panel
        flush
        title="Your keys"
        note={
          <>
            A key can do what you can, in your name. Send it as <code>Authorization: Bearer KEY</code>.
          </>
        }
      >
        <KeyList
          keys={await listOwnKeys(context)}
          empty="You have no keys. Make one for each program that calls the API."
          mayRevoke
        />
      </Panel>
    </Columns>
  ));
}
