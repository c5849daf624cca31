"use client";

import { useState, type FormEvent, type ReactNode } from "react";
import { createAccountAction, inviteAccountAction } from "@/components/accounts/administration-actions";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { ErrorMessage, SuccessMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
import { ROLE_NAMES, ROLES } from "@/lib/platform/actor";
import { ShownOnce } from "./shown-once";

/** How someone is to get in: by a password, by a link, or with neither by the mail that they were sent. */
export interface Issued {
  readonly email: string;
  readonly password?: string;
  readonly link?: string;
}

export function IssuedNotice({ email, password, link }: Issued): ReactNode {
  if (password)
    return <ShownOnce secret={password}>Pass the password of {email} on now: it is not shown again.</ShownOnce>;
  if (link)
    return <ShownOnce secret={link}>No mail server is set, so pass this invitation on to {email} yourself.</ShownOnce>;
  return <SuccessMessage>An invitation is on its way to {email}.</SuccessMessage>;
}

interface NewAccountProps {
  readonly organisations: readonly { id: string; name: string }[];
  /** With nothing as a request starts, so that the last one's news cannot be taken for its answer. */
  readonly onIssued: (issued?: Issued) => void;
}

export function NewAccount({ organisations, onIssued }: NewAccountProps): ReactNode {
  const { run, error, isPending } = useAction();
  const [role, setRole] = useState<string>(ROLES[0]!);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    const [form, field] = [event.currentTarget, fieldsOf(event)];
    const account = { name: field("name"), email: field("email"), role, organisationId: field("organisationId") };
    const finish = (issued: Issued): void => {
      onIssued(issued);
      for (const input of form.querySelectorAll("input")) input.value = "";
    };
    onIssued();
    if ((event.nativeEvent as SubmitEvent).submitter?.dataset.withPassword) {
      run(
        () => createAccountAction(account),
        (password) => finish({ email: account.email, password }),
      );
    } else run(() => inviteAccountAction(account), finish);
  };
  return (
    <Panel title="New account">
      <form method="post" className="space-y-3" onSubmit={submit}>
        <TextField label="Name" name="name" />
        <TextField label="E-mail address" name="email" type="email" />
        <SelectField
          label="Role"
          value={role}
          onChange={({ target }) => setRole(target.value)}
          options={ROLES.map((id) => [id, ROLE_NAMES[id]])}
        />
        {role === "client" && (
          <SelectField
            label="Organisation"
            name="organisationId"
            blank="None"
            options={organisations.map(({ id, name }) => [id, name])}
          />
        )}
        <ErrorMessage error={error} />
        <div className="flex flex-wrap gap-2">
          <Button type="submit" look="primary" disabled={isPending}>
            Send invitation
          </Button>
          <Button type="submit" data-with-password disabled={isPending}>
            Create account
          </Button>
        </div>
        <p className="text-xs text-muted">
          An invitation lets them choose their password. Creating the account outright gives you one to pass on.
        </p>
      </form>
    </Panel>
  );
}
