"use client";

import { useRouter } from "next/navigation";
import { useState, type ComponentProps, type ReactNode } from "react";
import { amendEventAction, proposeEventAction } from "@/components/corporate-actions/actions";
import { AssetList } from "@/components/ui/asset";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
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
          <Field label={FORK_CRITERIA[name]} className="grow">
            {(control) => (
              <input
                {...control}
                name={`${name}.note`}
                placeholder="Finding"
                autoComplete="off"
                defaultValue={criteria?.[name]?.note}
              />
            )}
          </Field>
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
  const router = useRouter();
  const { run, error, isPending } = useAction();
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

  const save: ComponentProps<"form">["onSubmit"] = (submission) => {
    const field = fieldsOf(submission);
    const judged = CRITERIA.map((name) => [
      name,
      { note: field(`${name}.note`), met: field(`${name}.met`) ? field(`${name}.met`) === "true" : undefined },
    ]);
    const input: ActionInput = {
      event: kind,
      asset: field("asset"),
      date: field("date"),
      ...Object.fromEntries(TERM_NAMES.map((term) => [term, field(term)])),
      successor: field("successor") === "on",
      excludes: field("excludes") === "on",
      reason: field("reason"),
      exception: field("exception"),
      criteria: Object.fromEntries(judged),
    };
    const action = amending
      ? () => amendEventAction({ id: amending.id, hash: amending.hash }, input)
      : () => proposeEventAction(input);
    run(action, (id) => router.push(`/console/proposals/${id}`));
  };

  return (
    <form method="post" onSubmit={save} className="space-y-5 rounded-lg border bg-surface p-4 sm:p-5">
      <AssetList assets={assets} />
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <Field label="Kind">
          {(control) => (
            <select
              {...control}
              value={kind}
              onChange={(change) => setKind(change.target.value as CorporateActionKind)}
            >
              {Object.entries(ACTIONS).map(([value, { label }]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          )}
        </Field>
        <Field label="Asset">
          {(control) => (
            <input {...control} name="asset" list="assets" autoComplete="off" required defaultValue={given.asset} />
          )}
        </Field>
        <Field label="Date" hint="The ex-date, or the last day in the index.">
          {(control) => <input {...control} type="date" name="date" required defaultValue={given.date} />}
        </Field>
        {TERM_NAMES.filter((term) => terms[term]).map((term) => (
          <Field
            key={term}
            label={terms[term]!.label}
            hint={term === "amount" ? `In ${amended?.currency ?? "the asset’s currency"}.` : undefined}
          >
            {(control) => (
              <input
                {...control}
                name={term}
                autoComplete="off"
                defaultValue={given[term]}
                {...(term === "other" ? { list: "assets" } : { inputMode: "decimal" })}
              />
            )}
          </Field>
        ))}
      </div>
      {kind === "fork" && (
        <label className="flex items-start gap-2">
          <input type="checkbox" name="successor" className="mt-1" defaultChecked={amended?.successor} />
          The new coin is ruled the successor: an index of the parent alone keeps it in the parent’s place.
        </label>
      )}
      {isDeletion({ event: kind }) && (
        <label className="flex items-start gap-2">
          <input type="checkbox" name="excludes" className="mt-1" defaultChecked={excludes} />
          Keep it out of later reviews too. Otherwise a review may choose it again.
        </label>
      )}
      {(kind === "fork" || kind === "airdrop") && <CriteriaFields criteria={criteria} />}
      <Field label="Source and reason">
        {(control) => <textarea {...control} name="reason" rows={3} required defaultValue={reason} />}
      </Field>
      <Field label="Reason for an exception" hint="Only if clients get less notice than an index’s guide asks for.">
        {(control) => <textarea {...control} name="exception" rows={2} defaultValue={exception} />}
      </Field>
      <ErrorMessage error={error} />
      <Button type="submit" look="primary" disabled={isPending}>
        Save and see the effect
      </Button>
    </form>
  );
}
