import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { ActionForm } from "@/components/accounts/action-form";
import { Row, Rows } from "@/components/accounts/rows";
import { TextField } from "@/components/ui/field";
import { Columns, Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { plural } from "@/lib/core/numbers/format";
import { listOrganisations } from "@/lib/governance/licences/organisations";
import { may } from "@/lib/access/roles";
import { createOrganisationAction } from "@/components/accounts/administration-actions";

export const metadata = { title: "Organisations" };

export default function OrganisationsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const organisations = await listOrganisations(context);
    const form = may(context.actor, "manage clients") && (
      <Panel title="New organisation">
        <ActionForm
          label="Add organisation"
          action={createOrganisationAction}
          done="Open it to add its members and licences."
        >
          <TextField label="Name" name="name" />
        </ActionForm>
      </Panel>
    );
    return (
      <>
        <PageHeader title="Organisations">
          A client organisation’s members read the indices of its licences, while those are in force.
        </PageHeader>
        <Columns aside={form}>
          <Panel flush title="Clients">
            {organisations.length === 0 ? (
              <Empty>None yet. An administrator adds one for each firm that holds a licence.</Empty>
            ) : (
              <Rows>
                {organisations.map(({ id, name, members, licences }) => (
                  <Row
                    key={id}
                    title={
                      <Link className="link" href={`/console/accounts/organisations/${id}`}>
                        {name}
                      </Link>
                    }
                  >
                    <span>{id}</span>
                    <span>{plural(members.filter(({ disabled }) => !disabled).length, "member")}</span>
                    <span>
                      {plural(licences.filter(({ status }) => status === "In force").length, "licence")} in force
                    </span>
                  </Row>
                ))}
              </Rows>
            )}
          </Panel>
        </Columns>
      </>
    );
  });
}
