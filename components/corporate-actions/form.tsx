"use client";

import { useState, type ReactNode } from "react";
import { amendEventAction, proposeEventAction } from "@/components/corporate-actions/actions";
import { DraftForm, type OpenDraft } from "@/components/proposals/draft-form";
import { AssetList } from "@/components/ui/asset";
import { Checkbox, InputField, SelectField, TextAreaField, TextField } from "@/components/ui/field";
import { TERM_NAMES } from "@/lib/engine/actions/action";
import { ACTIONS } from "@/lib/engine/actions/kinds";
import { actionOf, isDeletion } from "@/lib/engine/actions/terms";
import { CORPORATE_ACTION_KINDS, type Asset, type CorporateActionKind } from "@/lib/engine/market/records";
import type { ActionEntry, ActionInput } from "@/lib/governance/corporate-actions/entry";
import { CRITERIA, FORK_CRITERIA } from "@/lib/governance/corporate-actions/terms";

function CriteriaFields({ criteria }: Pick<ActionEntry, "criteria">): ReactNode {
  return (
    <fieldset className="space-y-3">
      <legend className="mb-1 font-semibold">The five criteria</legend>
      <p className="text-xs text-muted">
        A fork needs a finding on each. A chain that falls short is entered as an airdrop, which changes no index.
      </p>
      {CRITERIA.map((name) => (
        <div key={name} className="flex items-end gap-2">
          <InputField
            label={FORK_CRITERIA[name]}
            className="grow"
            name={`${name}.note`}
            placeholder="Finding"
            autoComplete="off"
            defaultValue={criteria?.[name]?.note}
          />
          <select
            aria-label={`Verdict: ${FORK_CRITERIA[name]}`}
            name={`${name}.met`}
            className="control shrink-0"
            defaultValue={String(criteria?.[name]?.met ?? "")}
          >
            <option value="">Not judged</option>
            <option value="true">Met</option>
            <option value="false">Not met</option>
          </select>
        </div>
      ))}
    </fieldset>
  );
}

interface CorporateActionFormProps {
  readonly assets: readonly Asset[];
  readonly amending?: { readonly id: string; readonly hash: string; readonly entry: ActionEntry };
  /** From the address: what a data exception can fill in. */
  readonly start?: Readonly<Record<string, string | undefined>>;
}

export function CorporateActionForm({ assets, amending, start = {} }: CorporateActionFormProps): ReactNode {
  const {
    event: amended,
    reason = start.reason,
    exception = start.exception,
    excludes,
    criteria,
  } = amending?.entry ?? {};
  const given = amended ?? start;
  const [kind, setKind] = useState<CorporateActionKind>(
    CORPORATE_ACTION_KINDS.find((one) => one === given.event) ?? "delete",
  );
  const { terms } = actionOf({ event: kind });

  const save: OpenDraft = (field) => {
    const judged = CRITERIA.map((name) => [
      name,
      { note: field(`${name}.note`), met: field(`${name}.met`) ? field(`${name}.met`) === "true" : undefined },
    ]);
    const input: ActionInput = {
      event: kind,
      asset: field("asset"),
      date: field("date"),
      ...Object.fromEntries(TERM_NAMES.map((term) => [term, field(term)])),
      currency: field("currency"),
      successor: field("successor") === "on",
      excludes: field("excludes") === "on",
      reason: field("reason"),
      exception: field("exception"),
      criteria: Object.fromEntries(judged),
    };
    return amending ? amendEventAction({ id: amending.id, hash: amending.hash }, input) : proposeEventAction(input);
  };

  return (
    <DraftForm open={save}>
      <AssetList assets={assets} />
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <SelectField
          label="Kind"
          value={kind}
          onChange={(change) => setKind(change.target.value as CorporateActionKind)}
          options={Object.entries(ACTIONS).map(([value, { label }]) => [value, label])}
        />
        <TextField label="Asset" name="asset" list="assets" defaultValue={given.asset} />
        <InputField
          label="Date"
          hint="The ex-date, or the last day in the index."
          type="date"
          name="date"
          required
          defaultValue={given.date}
        />
        {TERM_NAMES.filter((term) => terms[term]).map((term) => (
          <InputField
            key={term}
            label={terms[term]!.label}

            name={term}
            autoComplete="off"
            defaultValue={given[term]}
            {...(term === "other" ? { list: "assets" } : { inputMode: "decimal" })}
          />
        ))}
        {terms.amount && (
          <InputField
            label="Currency of the amount"
            hint="Only if it is not the asset’s own."
            name="currency"
            autoComplete="off"
            defaultValue={given.currency}
          />
        )}
      </div>
      {kind === "fork" && (
        <Checkbox name="successor" defaultChecked={amended?.successor}>
          The new coin is ruled the successor: an index of the parent alone keeps it in the parent’s place.
        </Checkbox>
      )}
      {isDeletion({ event: kind }) && (
        <Checkbox name="excludes" defaultChecked={excludes}>
          Keep it out of later reviews too. Otherwise a review may choose it again.
        </Checkbox>
      )}
      {(kind === "fork" || kind === "airdrop") && <CriteriaFields criteria={criteria} />}
      <TextAreaField label="Source and reason" name="reason" rows={3} required defaultValue={reason} />
      <TextAreaField
        label="Reason for short notice"
        hint="Only if clients get less notice than an index’s guide asks for."
        name="exception"
        rows={2}
        defaultValue={exception}
      />
    </DraftForm>
  );
}
