"use client";

import { useState, type ReactNode } from "react";
import { proposeChangeAction } from "@/components/changes/actions";
import { MethodologyEditor } from "@/components/methodology/editor";
import type { OpenDraft } from "@/components/proposals/draft-form";
import { Checkbox, InputField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { Badge, Callout } from "@/components/ui/status";
import type { DraftPreview } from "@/lib/governance/methodology/read-draft";
import type { ChangeContent } from "@/lib/governance/methodology/terms";
import { approversText, EditorColumns, ReasonField, SaveForm, type Amends } from "./form-parts";
import { useKeptDraft } from "./kept-draft";
import { askable, TimingFields, timingOf, type Timing } from "./timing-fields";
import { useDraftPreview } from "./use-draft-preview";

const LOCKED = ["ticker", "currency", "returnType", "base", "launch", "version", "effective"];

interface ChangeFormProps {
  readonly draft: Pick<ChangeContent, "ticker" | "base" | "source" | "version" | "reason" | "declared"> & Timing;
  readonly amends: Amends;
  readonly tickers: string[];
}

function Consequences({ preview }: { preview: DraftPreview }): ReactNode {
  const { differences, approvers, dependents, changesRules } = preview;
  if (differences.length === 0) return <p className="text-muted">Nothing yet. Edit a rule, and it shows here.</p>;
  return (
    <>
      <ul className="list-disc space-y-1 pl-4 wrap-anywhere">
        {differences.map(({ text }, at) => (
          <li key={at}>{text}</li>
        ))}
      </ul>
      <p className="text-muted">
        To be approved by {approversText(approvers)}.
        {changesRules && dependents.length > 0 && ` It also reaches ${dependents.join(", ")}.`}
      </p>
    </>
  );
}

export function ChangeForm({ draft, amends, tickers }: ChangeFormProps): ReactNode {
  const { ticker, base, declared } = draft;
  const { fields, change, forget, restored } = useKeptDraft(amends?.id ?? `change ${ticker}`, {
    source: draft.source,
    version: draft.version,
    reason: draft.reason,
    material: declared !== undefined,
    timing: timingOf(draft),
  });
  const { source, version, reason, material, timing } = fields;
  const [isValid, setValid] = useState(true);
  const { preview, problem } = useDraftPreview(isValid ? { ticker, source, material, ...askable(timing) } : undefined);
  const save: OpenDraft = () =>
    proposeChangeAction({ ticker, base, source, version, reason, material, ...timing, amends });
  const hasChanged = preview !== undefined && preview.differences.length > 0;

  return (
    <EditorColumns
      key={restored ? "restored" : "fresh"}
      notice={restored}
      editor={
        <MethodologyEditor
          initial={draft.source}
          source={source}
          locked={LOCKED}
          tickers={tickers}
          onEdit={(text) => change({ source: text })}
          onCheck={setValid}
        />
      }
    >
      <Panel
        title="What changes"
        actions={
          hasChanged && (
            <Badge tone={preview.isMaterial ? "warn" : "neutral"}>
              {preview.isMaterial ? "Material" : "Editorial"}
            </Badge>
          )
        }
      >
        <div aria-live="polite" className="space-y-3">
          {!isValid || problem ? (
            <Callout tone="warn">
              {isValid ? problem : "The draft has a mistake, which is marked in the editor."}
            </Callout>
          ) : preview ? (
            <Consequences preview={preview} />
          ) : (
            <p className="text-muted">Comparing…</p>
          )}
        </div>
        {hasChanged && !preview.changesRules && (
          <Checkbox
            checked={material}
            disabled={declared !== undefined}
            onChange={({ target }) => change({ material: target.checked })}
          >
            {" "}
            Treat it as material
          </Checkbox>
        )}
      </Panel>
      <Panel title="The proposal">
        <SaveForm open={save} onSaved={forget} isBlocked={!isValid}>
          <InputField
            label="New version"
            required
            value={version}
            onChange={({ target }) => change({ version: target.value })}
          />
          <ReasonField value={reason} onChange={(text) => change({ reason: text })} />
          {hasChanged && (
            <TimingFields
              label="Takes effect on"
              timing={timing}
              preview={preview}
              onChange={(chosen) => change({ timing: chosen })}
            />
          )}
        </SaveForm>
      </Panel>
    </EditorColumns>
  );
}
