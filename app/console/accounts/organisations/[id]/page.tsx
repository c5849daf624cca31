import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ActionForm } from "@/components/accounts/action-form";
import { KeyList } from "@/components/accounts/key-list";
import { NewKey } from "@/components/accounts/new-key";
import { Copyable } from "@/components/ui/copy";
import { TextField } from "@/components/ui/field";
import { Columns, PageHeader, Panel } from "@/components/ui/layout";
import { listAccounts } from "@/lib/access/accounts/accounts";
import { licenceOptions } from "@/lib/governance/licences/entitlements";
import { readOrganisation } from "@/lib/governance/licences/organisations";
import { may } from "@/lib/access/roles";
import { renameOrganisationAction } from "@/components/accounts/administration-actions";
import { EntitlementsPanel, MembersPanel } from "./panels";

export const metadata = { title: "Organisation" };

export default function OrganisationPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  return pageFor(async (context) => {
    const organisation = await readOrganisation(context, (await params).id);
    const { id, name, members, keys } = organisation;
    const manages = may(context.actor, "manage clients");
    const holders = members.filter(({ disabled }) => !disabled);
    const unplaced = (await listAccounts(context)).filter(
      (one) => one.role === "client" && !one.organisation && !one.disabled,
    );
    const forms = manages && (
      <>
        {holders.length > 0 && <NewKey holders={holders} isAllowed={context.hasJustSignedIn} />}
        <Panel title="Rename">
          <ActionForm key={name} label="Rename" action={renameOrganisationAction.bind(null, id)} isPlain>
            <TextField label="Name" name="name" defaultValue={name} />
          </ActionForm>
        </Panel>
      </>
    );
    return (
      <>
        <PageHeader
          title={name}
          trail={[["Organisations", "/console/accounts/organisations"]]}
          badges={<Copyable text={id} />}
        />
        <Columns aside={forms}>
          <EntitlementsPanel
            organisation={organisation}
            options={manages ? await licenceOptions(context) : undefined}
          />
          <MembersPanel organisation={organisation} candidates={manages ? unplaced : undefined} />
          <Panel
            flush
            title="API keys"
            note="Each acts as one member. For a key that must outlast people, add a member that stands for the program."
          >
            <KeyList keys={keys} empty="No member has a key." withHolders mayRevoke={manages} />
          </Panel>
        </Columns>
      </>
    );
  });
}
