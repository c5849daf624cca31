"use client";

import type { ReactNode } from "react";
import { proposeFactAction } from "@/components/assets/actions";
import { DraftForm } from "@/components/proposals/draft-form";
import { InputField, Suggestions, TextAreaField, TextField } from "@/components/ui/field";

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
      <Suggestions id="facts" values={names} />
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <TextField label="Field" name="fact" list="facts" defaultValue={given.fact} />
        <InputField
          label="Value"
          hint="true, false, a number or a word. Empty for unknown."
          name="value"
          autoComplete="off"
          defaultValue={given.value}
        />
        <InputField
          label="From"
          hint="To amend an old value, give its own date."
          type="date"
          name="date"
          required
          defaultValue={given.date}
        />
      </div>
      <TextAreaField label="Source and reason" name="reason" rows={3} required />
    </DraftForm>
  );
}
