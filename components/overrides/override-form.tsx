"use client";

import { useState, type ReactNode } from "react";
import { proposeOverrideAction } from "@/components/overrides/actions";
import { sentenceCase } from "@/components/indices/labels";
import { DraftForm, type OpenDraft } from "@/components/proposals/draft-form";
import { AssetList } from "@/components/ui/asset";
import { IndexChoice } from "@/components/ui/index-choice";
import { InputField, SelectField, TextAreaField } from "@/components/ui/field";
import type { Asset } from "@/lib/engine/market/records";
import type { OverrideInput } from "@/lib/governance/overrides/entry";
import type { ScopeChoice } from "@/lib/governance/overrides/read-override";
import {
  CATEGORIES,
  CLASSES,
  EXTRAORDINARY,
  keysOf,
  kindOf,
  SUBJECTS,
  type Subject,
} from "@/lib/governance/overrides/terms";
import { fieldNames, SubjectFields } from "./subject-fields";

interface OverrideFormProps {
  readonly indices: readonly ScopeChoice[];
  readonly assets: readonly Asset[];
  /** From the address: where the query arose, or an earlier override to start from. */
  readonly given: Readonly<Record<string, string | undefined>>;
}

export function OverrideForm({ indices, assets, given }: OverrideFormProps): ReactNode {
  const [subject, setSubject] = useState(keysOf(SUBJECTS).find((one) => one === given.subject) ?? "price");
  const origin = indices.find(({ ticker }) => ticker === given.index);
  // Wrong data is wrong for the whole family. A judgement on a review starts with that index alone.
  const isOwn = ["force", "weight", "skip"].includes(kindOf(subject));
  const [scope, setScope] = useState(
    given.scope?.split(",") ??
      indices
        .filter((index) =>
          isOwn ? index === origin : index.family === origin?.family && (subject !== "move" || index.isReviewed),
        )
        .map(({ ticker }) => ticker),
  );
  const clause = [...new Set(indices.filter(({ ticker }) => scope.includes(ticker)).map((index) => index.clause))].join(
    "; ",
  );
  const [typedClause, setClause] = useState(given.clause);

  const save: OpenDraft = (field) => {
    const names = [...fieldNames(subject), "category", "reason", "plausibility", "clause", "exception", "atLeast"];
    const input = { ...Object.fromEntries(names.map((name) => [name, field(name)])), subject, scope } as OverrideInput;
    return proposeOverrideAction(input);
  };
  return (
    <DraftForm open={save}>
      <AssetList assets={assets} />
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <SelectField
          label="What is overridden"
          className="sm:col-span-2"
          value={subject}
          onChange={(event) => setSubject(event.target.value as Subject)}
          options={Object.entries(SUBJECTS)}
        />
        <SubjectFields subject={subject} given={given} />
      </div>
      <IndexChoice
        label="Indices"
        options={indices}
        chosen={scope}
        faultOf={([first]) => indices.find(({ ticker }) => ticker === first)?.forbidden[kindOf(subject)]}
        onChange={setScope}
      />
      <div className="grid items-start gap-4 border-t pt-5 sm:grid-cols-3">
        <SelectField
          label="Category"
          name="category"
          defaultValue={given.category}
          options={(subject === "delete" ? EXTRAORDINARY : keysOf(CATEGORIES)).map((one) => [one, CATEGORIES[one]])}
        />
        <InputField
          label="The guide’s clause"
          hint="The rule that allows it."
          name="clause"
          required
          value={typedClause ?? clause}
          onChange={(event) => setClause(event.target.value)}
        />
        <SelectField
          label="Materiality"
          hint="The least. Its effect may raise it."
          name="atLeast"
          options={CLASSES.map((one) => [one, sentenceCase(one)])}
        />
      </div>
      <TextAreaField label="Reason" name="reason" rows={3} required defaultValue={given.reason} />
      <TextAreaField
        label="Plausibility check"
        hint="What you compared it with, and what you found."
        name="plausibility"
        rows={2}
        required
        defaultValue={given.plausibility}
      />
      {subject === "delete" && (
        <TextAreaField
          label="Reason for short notice"
          hint="Only if clients get less notice than an index’s guide asks for."
          name="exception"
          rows={2}
        />
      )}
    </DraftForm>
  );
}
