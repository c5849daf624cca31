"use client";

import { useState, type ReactNode } from "react";
import { issueKeyAction } from "@/components/accounts/account-actions";
import { SelectField, TextField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { ActionForm } from "./action-form";
import { ShownOnce } from "./shown-once";
import { SignInAgain } from "./sign-in-again";

const SPANS = Object.entries({ 30: "30 days", 90: "90 days", 365: "A year" });

interface NewKeyProps {
  /** Without them, the key is the reader's own. */
  readonly holders?: readonly { id: string; name: string }[];
  /** The reader has just signed in. */
  readonly isAllowed?: boolean;
}

export function NewKey({ holders, isAllowed }: NewKeyProps): ReactNode {
  const [key, setKey] = useState<string>();
  if (!isAllowed && !key)
    return (
      <Panel title="New key">
        <SignInAgain purpose="make a key" />
      </Panel>
    );
  return (
    <Panel title="New key">
      {key && <ShownOnce secret={key}>Copy the key now: it is not shown again.</ShownOnce>}
      <ActionForm
        label="Make a key"
        action={({ name, days, holder }) => issueKeyAction({ name, holder, days: days ? Number(days) : undefined })}
        onDone={(issued) => setKey(issued.key)}
      >
        <TextField label="What will use it" name="name" maxLength={80} placeholder="Nightly download" />
        {holders && <SelectField label="Acts as" name="holder" options={holders.map(({ id, name }) => [id, name])} />}
        <SelectField label="Lasts" name="days" blank="Until it is revoked" options={SPANS} />
      </ActionForm>
    </Panel>
  );
}
