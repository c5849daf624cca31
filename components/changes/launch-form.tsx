"use client";

import { useState, type ReactNode } from "react";
import { proposeLaunchAction } from "@/components/changes/actions";
import { MethodologyEditor } from "@/components/methodology/editor";
import type { OpenDraft } from "@/components/proposals/draft-form";
import { InputField, SelectField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import type { LaunchContent } from "@/lib/governance/methodology/terms";
import type { Visibility } from "@/lib/publication/visibility";
import { EditorColumns, ReasonField, SaveForm, type Amends } from "./form-parts";
import { useKeptDraft } from "./kept-draft";
import { READERS } from "./labels";
import { StartingPoint, type StartingPoints } from "./starting-point";

const LOCKED = ["launch", "effective"];

interface LaunchFormProps extends StartingPoints {
  readonly draft?: LaunchContent;
  readonly amends: Amends;
  readonly tickers: string[];
}

export function LaunchForm({ draft, amends, tickers, ...points }: LaunchFormProps): ReactNode {
  const { fields, change, forget, restored } = useKeptDraft(amends?.id ?? "launch", {
    initial: draft?.source,
    source: draft?.source ?? "",
    reason: draft?.reason ?? "",
    visibility: draft?.visibility ?? "public",
    requested: String(draft?.requested ?? ""),
  });
  const { initial, source, reason, visibility, requested } = fields;
  const [isValid, setValid] = useState(true);
  const save: OpenDraft = () =>
    proposeLaunchAction({ source, reason, visibility, requested: requested || undefined, amends });
  if (initial === undefined)
    return <StartingPoint {...points} onChoose={(text) => change({ initial: text, source: text })} />;

  return (
    <EditorColumns
      key={restored ? "restored" : "fresh"}
      notice={restored}
      editor={
        <MethodologyEditor
          initial={initial}
          source={source}
          locked={LOCKED}
          tickers={tickers}
          onEdit={(text) => change({ source: text })}
          onCheck={setValid}
        />
      }
    >
      <Panel title="The proposal" note="Saving it starts the back-test.">
        <SaveForm open={save} onSaved={forget} isBlocked={!isValid}>
          <ReasonField value={reason} onChange={(text) => change({ reason: text })} />
          <SelectField
            label="Who may read it"
            value={visibility}
            onChange={({ target }) => change({ visibility: target.value as Visibility })}
            options={Object.entries(READERS)}
          />
          <InputField
            label="Launch on"
            hint="Leave it empty to launch with the board's approval."
            type="date"
            value={requested}
            onChange={({ target }) => change({ requested: target.value })}
          />
          {!isValid && <Callout tone="warn">The draft has a mistake, which is marked in the editor.</Callout>}
        </SaveForm>
      </Panel>
    </EditorColumns>
  );
}
