"use client";

import { useState, type ReactNode } from "react";
import { proposeLaunchAction } from "@/app/console/methodologies/actions";
import { MethodologyEditor } from "@/components/methodology/editor";
import { Field } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import type { LaunchContent } from "@/lib/governance/methodology/terms";
import type { Visibility } from "@/lib/publication/visibility";
import { EditorColumns, ReasonField, SaveButton } from "./form-parts";
import { READERS } from "./labels";
import { StartingPoint, type StartingPoints } from "./starting-point";
import { useSave, type Amends } from "./use-save";

const LOCKED = ["launch", "effective"];

interface LaunchFormProps extends StartingPoints {
  readonly draft?: LaunchContent;
  readonly amends: Amends;
  readonly tickers: string[];
}

export function LaunchForm({ draft, amends, tickers, ...points }: LaunchFormProps): ReactNode {
  const [initial, setInitial] = useState(draft?.source);
  const [edited, setEdited] = useState<{ source: string; isValid: boolean }>();
  const [reason, setReason] = useState(draft?.reason ?? "");
  const [visibility, setVisibility] = useState<Visibility>(draft?.visibility ?? "public");
  const [requested, setRequested] = useState<string>(draft?.requested ?? "");
  const { source = initial ?? "", isValid = true } = edited ?? {};
  const { onSubmit, error, isPending } = useSave(() =>
    proposeLaunchAction({ source, reason, visibility, requested: requested || undefined, amends }),
  );
  if (initial === undefined) return <StartingPoint {...points} onChoose={setInitial} />;

  return (
    <EditorColumns
      editor={
        <MethodologyEditor
          initial={initial}
          locked={LOCKED}
          tickers={tickers}
          onChange={(text, parsed) => setEdited({ source: text, isValid: parsed !== undefined })}
        />
      }
    >
      <Panel title="The proposal" note="Saving it starts the back-test.">
        <form className="space-y-3" onSubmit={onSubmit}>
          <ReasonField value={reason} onChange={setReason} />
          <Field label="Who may read it">
            {(control) => (
              <select
                {...control}
                value={visibility}
                onChange={({ target }) => setVisibility(target.value as Visibility)}
              >
                {Object.entries(READERS).map(([value, label]) => (
                  <option key={value} value={value}>
                    {label}
                  </option>
                ))}
              </select>
            )}
          </Field>
          <Field label="Launch on" hint="Leave it empty to launch with the board's approval.">
            {(control) => (
              <input {...control} type="date" value={requested} onChange={({ target }) => setRequested(target.value)} />
            )}
          </Field>
          {!isValid && <Callout tone="warn">The draft has a mistake, which is marked in the editor.</Callout>}
          <SaveButton error={error} disabled={isPending || !isValid} />
        </form>
      </Panel>
    </EditorColumns>
  );
}
