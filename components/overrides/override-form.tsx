"use client";

import { useRouter } from "next/navigation";
import { useState, type ComponentProps, type ReactNode } from "react";
import { proposeOverrideAction } from "@/components/overrides/actions";
import { sentenceCase } from "@/components/indices/labels";
import { AssetList } from "@/components/ui/asset";
import { BareButton, Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
import { groupBy } from "@/lib/core/collections";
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

interface ScopeProps {
  readonly indices: readonly ScopeChoice[];
  readonly subject: Subject;
  readonly scope: readonly string[];
  readonly onChange: (scope: string[]) => void;
}

function ScopeFields({ indices, subject, scope, onChange }: ScopeProps): ReactNode {
  const set = (tickers: readonly string[], isOn: boolean): void =>
    onChange([...scope.filter((one) => !tickers.includes(one)), ...(isOn ? tickers : [])]);
  return (
    <fieldset className="space-y-3">
      <legend className="mb-1 font-semibold">Indices</legend>
      {[...groupBy(indices, ({ family }) => family)].map(([family, members]) => {
        const tickers = members.map(({ ticker }) => ticker);
        const isAll = tickers.every((ticker) => scope.includes(ticker));
        const ban = members.find(({ ticker }) => scope.includes(ticker))?.forbidden[kindOf(subject)];
        return (
          <div key={family}>
            <p className="flex items-center gap-3 text-xs text-muted">
              {family}
              {members.length > 1 && (
                <BareButton className="link py-1" onClick={() => set(tickers, !isAll)}>
                  {isAll ? "Tick none" : "Tick all"}
                  <span className="sr-only"> of {family}</span>
                </BareButton>
              )}
            </p>
            <div className="grid grid-cols-3 gap-x-2 sm:grid-cols-6">
              {tickers.map((ticker) => (
                <label key={ticker} className="flex items-center gap-1.5 py-1 text-xs">
                  <input
                    type="checkbox"
                    checked={scope.includes(ticker)}
                    onChange={(event) => set([ticker], event.target.checked)}
                  />
                  {ticker}
                </label>
              ))}
            </div>
            {ban && <p className="text-xs text-bad">{ban}</p>}
          </div>
        );
      })}
    </fieldset>
  );
}

interface OverrideFormProps {
  readonly indices: readonly ScopeChoice[];
  readonly assets: readonly Asset[];
  /** From the address: where the query arose, or an earlier override to start from. */
  readonly given: Readonly<Record<string, string | undefined>>;
}

export function OverrideForm({ indices, assets, given }: OverrideFormProps): ReactNode {
  const router = useRouter();
  const { run, error, isPending } = useAction();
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

  const save: ComponentProps<"form">["onSubmit"] = (event) => {
    const field = fieldsOf(event);
    const names = [...fieldNames(subject), "category", "reason", "plausibility", "clause", "exception", "atLeast"];
    const input = { ...Object.fromEntries(names.map((name) => [name, field(name)])), subject, scope } as OverrideInput;
    run(
      () => proposeOverrideAction(input),
      (id) => router.push(`/console/proposals/${id}`),
    );
  };
  return (
    <form method="post" onSubmit={save} className="space-y-5 rounded-lg border bg-surface p-4 sm:p-5">
      <AssetList assets={assets} />
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <Field label="What is overridden" className="sm:col-span-2">
          {(control) => (
            <select {...control} value={subject} onChange={(event) => setSubject(event.target.value as Subject)}>
              {keysOf(SUBJECTS).map((one) => (
                <option key={one} value={one}>
                  {SUBJECTS[one]}
                </option>
              ))}
            </select>
          )}
        </Field>
        <SubjectFields subject={subject} given={given} />
      </div>
      <ScopeFields indices={indices} subject={subject} scope={scope} onChange={setScope} />
      <div className="grid items-start gap-4 border-t pt-5 sm:grid-cols-3">
        <Field label="Category">
          {(control) => (
            <select {...control} name="category" defaultValue={given.category}>
              {(subject === "delete" ? EXTRAORDINARY : keysOf(CATEGORIES)).map((one) => (
                <option key={one} value={one}>
                  {CATEGORIES[one]}
                </option>
              ))}
            </select>
          )}
        </Field>
        <Field label="The guide’s clause">
          {(control) => (
            <input
              {...control}
              name="clause"
              required
              value={typedClause ?? clause}
              onChange={(event) => setClause(event.target.value)}
            />
          )}
        </Field>
        <Field label="Class, at least" hint="Its effect may raise it.">
          {(control) => (
            <select {...control} name="atLeast">
              {CLASSES.map((one) => (
                <option key={one} value={one}>
                  {sentenceCase(one)}
                </option>
              ))}
            </select>
          )}
        </Field>
      </div>
      <Field label="Reason">
        {(control) => <textarea {...control} name="reason" rows={3} required defaultValue={given.reason} />}
      </Field>
      <Field label="Plausibility check" hint="What you compared it with, and what you found.">
        {(control) => <textarea {...control} name="plausibility" rows={2} required defaultValue={given.plausibility} />}
      </Field>
      {subject === "delete" && (
        <Field label="Reason for an exception" hint="Only if clients get less notice than an index’s guide asks for.">
          {(control) => <textarea {...control} name="exception" rows={2} />}
        </Field>
      )}
      <ErrorMessage error={error} />
      <Button type="submit" look="primary" disabled={isPending}>
        Save and see the effect
      </Button>
    </form>
  );
}
