"use client";

import { useState, type ReactNode } from "react";
import { proposeCessationAction } from "@/components/changes/actions";
import type { OpenDraft } from "@/components/proposals/draft-form";
import { SelectField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import type { CessationContent } from "@/lib/governance/methodology/terms";
import { approversText, ReasonField, SaveForm, type Amends } from "./form-parts";
import { askable, TimingFields, timingOf, type Timing } from "./timing-fields";
import { useDraftPreview } from "./use-draft-preview";

interface CessationFormProps {
  readonly draft: Pick<CessationContent, "ticker" | "reason" | "successor"> & Timing;
  readonly amends: Amends;
  readonly successors: readonly { readonly ticker: string; readonly name: string }[];
}

export function CessationForm({ draft, amends, successors }: CessationFormProps): ReactNode {
  const { ticker } = draft;
  const [reason, setReason] = useState(draft.reason);
  const [successor, setSuccessor] = useState(draft.successor ?? "");
  const [timing, setTiming] = useState(timingOf(draft));
  const { preview, problem } = useDraftPreview({ ticker, ...askable(timing) });
  const save: OpenDraft = () => proposeCessationAction({ ticker, reason, successor, ...timing, amends });
  return (
    <Panel title="The proposal" note={preview && `To be approved by ${approversText(preview.approvers)}.`}>
      <SaveForm open={save} problem={problem}>
        {preview && preview.dependents.length > 0 && (
          <Callout tone="warn">
            Built on {ticker}: {preview.dependents.join(", ")}. Each needs an approved change or cessation of its own
            before this can be submitted.
          </Callout>
        )}
        <ReasonField value={reason} onChange={setReason} />
        <SelectField
          label="Successor"
          hint="The index that clients may move to."
          value={successor}
          onChange={({ target }) => setSuccessor(target.value)}
          blank="None"
          options={successors.map((one) => [one.ticker, `${one.ticker}: ${one.name}`])}
        />
        {preview && <TimingFields label="Last level on" timing={timing} preview={preview} onChange={setTiming} />}
      </SaveForm>
    </Panel>
  );
}
