"use client";

import { useState, type ReactNode } from "react";
import { addWebhookAction } from "@/components/delivery/webhook-actions";
import { ActionForm } from "@/components/accounts/action-form";
import { ShownOnce } from "@/components/accounts/shown-once";
import type { IndexOption } from "@/components/ui/index-choice";
import { TextField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { InterestFields, withInterest } from "./interest-fields";

export function NewWebhook({ indices }: { indices: readonly IndexOption[] }): ReactNode {
  const [secret, setSecret] = useState<string>();
  return (
    <Panel title="New webhook">
      {secret && <ShownOnce secret={secret}>Copy its signing secret now: it is not shown again.</ShownOnce>}
      <ActionForm
        label="Add webhook"
        action={(typed) => withInterest(typed, (interest) => addWebhookAction({ url: typed.url, ...interest }))}
        onDone={(added) => setSecret(added.secret)}
      >
        <TextField label="URL" name="url" type="url" maxLength={2000} placeholder="https://example.com/notices" />
        <InterestFields key={secret} indices={indices} />
      </ActionForm>
    </Panel>
  );
}
