"use client";

import type { ReactNode } from "react";
import { proposeFactAction } from "@/components/assets/actions";
import { DraftForm } from "@/components/proposals/draft-form";
import { Field } from "@/components/ui/field";

interface FactFormProps {
  readonly asset: string;
  readonly names: readonly string[];
  readonly given: { readonly fact?: string; readonly value?: string; readonly date?: string };
}

export function FactForm({ asset, names, given }: FactFormProps): ReactNode {
  return (
    <DraftForm
      open={(field) =>
        proposeFactAction({
          asset,
          fact: field("fact"),
          value: field("value"),
          date: field("date"),
          reason: field("reason"),
        })
      }
    >
      <datalist id="facts">
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <Field label="Field">
          {(control) => (
            <input {...control} name="fact" list="facts" autoComplete="off" required defaultValue={given.fact} />
          )}
        </Field>
        <Field label="Value" hint="true, false, a number or a word. Empty for unknown.">
          {(control) => <input {...control} name="value" autoComplete="off" defaultValue={given.value} />}
        </Field>
        <Field label="From" hint="To amend an old value, give its own date.">
          {(control) => <input {...control} type="date" name="date" required defaultValue={given.date} />}
        </Field>
      </div>
      <Field label="Source and reason">{(control) => <textarea {...control} name="reason" rows={3} required />}</Field>
    </DraftForm>
  );
}
