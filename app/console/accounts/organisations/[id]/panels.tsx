import type { ReactNode } from "react";
import { AccountBadge } from "@/components/accounts/account-badge";
import { ActionButton } from "@/components/accounts/action-button";
import { ActionForm } from "@/components/accounts/action-form";
import { LicenceList } from "@/components/accounts/licence-list";
import { Row, Rows } from "@/components/accounts/rows";
import { StepButtons } from "@/components/registers/step-form";
import { SelectField } from "@/components/ui/field";
import { Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import type { AccountListing } from "@/lib/access/accounts/accounts";
import type { OrganisationView } from "@/lib/governance/licences/organisations";
import { LICENCES } from "@/lib/governance/registers/licences";
import type { FormOptions } from "@/lib/governance/registers/read-registers";
import {
  addMemberAction,
  changeAccountAction,
  grantAction,
  licenseAction,
  withdrawAction,
} from "@/components/accounts/administration-actions";

const FOOT = "space-y-4 border-t px-4 py-3";
const IN_A_ROW = "[&>form]:flex [&>form]:flex-wrap [&>form]:items-end [&>form]:gap-2 [&>form]:space-y-0";

/** `options` are absent for someone who may only read. */
export function EntitlementsPanel({
  organisation,
  options,
}: {
  organisation: OrganisationView;
  options?: FormOptions;
}): ReactNode {
  const { id, name, licences, freeLicences } = organisation;
  const withdrawal = (licence: { id: string }): ReactNode => (
    <ActionButton
      label="Withdraw"
      subject={licence.id}
      consequence="The members stop reading under it at once. The licence stays in the register, and its contact gets mail, until compliance ends it."
      action={withdrawAction.bind(null, id, licence.id)}
    />
  );
  return (
    <Panel
      flush
      title="Entitlements"
      note="Each is an entry in the licence register, where compliance amends, renews and ends it."
    >
      {licences.length > 0 ? (
        <LicenceList licences={licences} actionOn={options && withdrawal} />
      ) : (
        <Empty>With no licence, its members read only the public indices.</Empty>
      )}
      {options && (
        <div className={`${FOOT} ${IN_A_ROW}`}>
          {freeLicences.length > 0 && (
            <ActionForm label="Grant" action={grantAction.bind(null, id)} isPlain>
              <SelectField
                label="A licence in the register"
                name="licence"
                required
                blank="Choose"
                options={freeLicences.map((one) => [one.id, `${one.id}: ${one.licensee}, for ${one.product}`])}
              />
            </ActionForm>
          )}
          <StepButtons
            offers={[
              {
                label: "Add a new licence",
                form: LICENCES.opening.form,
                values: { licensee: name },
                options,
                send: licenseAction.bind(null, id),
              },
            ]}
          />
        </div>
      )}
    </Panel>
  );
}

/** `candidates` are absent for someone who may only read. */
export function MembersPanel({
  organisation,
  candidates,
}: {
  organisation: OrganisationView;
  candidates?: readonly AccountListing[];
}): ReactNode {
  const { members } = organisation;
  return (
    <Panel
      flush
      title="Members"
      note={
        candidates && (
          <>
            Invite a new one as a client, under{" "}
            <Link className="link" href="/console/accounts">
              People
            </Link>
            .
          </>
        )
      }
    >
      {members.length === 0 ? (
        <Empty>Nobody is a member yet.</Empty>
      ) : (
        <Rows>
          {members.map(({ id, name, email, ...standing }) => (
            <Row
              key={id}
              title={name}
              badges={<AccountBadge {...standing} />}
              action={
                candidates && (
                  <ActionButton
                    label="Remove"
                    subject={name}
                    consequence="They keep their account and keys, which then read only the public indices."
                    action={changeAccountAction.bind(null, { id, organisationId: null })}
                  />
                )
              }
            >
              {email}
            </Row>
          ))}
        </Rows>
      )}
      {candidates && candidates.length > 0 && (
        <div className={`${FOOT} ${IN_A_ROW}`}>
          <ActionForm label="Add member" action={addMemberAction.bind(null, organisation.id)} isPlain>
            <SelectField
              label="A client with no organisation"
              name="id"
              required
              blank="Choose"
              options={candidates.map(({ id, name, email }) => [id, `${name}, ${email}`])}
            />
          </ActionForm>
        </div>
      )}
    </Panel>
  );
}
