"use client";

import type { ReactNode } from "react";
import { startingFileAction } from "@/components/changes/actions";
import { BareButton, Button } from "@/components/ui/button";
import { Field, FileInput, SelectField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
import { MAX_METHODOLOGY_BYTES } from "@/lib/methodology/parse";

export interface StartingPoints {
  readonly templates: readonly { readonly name: string; readonly summary: string; readonly source: string }[];
  readonly copies: readonly { readonly ticker: string; readonly name: string; readonly source: string }[];
}

export function StartingPoint({
  templates,
  copies,
  onChoose,
}: StartingPoints & { onChoose: (source: string) => void }): ReactNode {
  const { run, error, isPending } = useAction();
  const open = (file: File): void =>
    run(
      async () =>
        file.size > MAX_METHODOLOGY_BYTES
          ? { error: `${file.name} is larger than 1 MB, the limit for a methodology.` }
          : startingFileAction(file),
      onChoose,
    );
  return (
    <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-2">
      <Panel flush title="From a template">
        <ul className="divide-y">
          {templates.map(({ name, summary, source }) => (
            <li key={name}>
              <BareButton
                className="block w-full px-4 py-3 text-left -outline-offset-2! hover:bg-wash/50"
                onClick={() => onChoose(source)}
              >
                <span className="block font-medium">{name}</span>
                <span className="text-muted">{summary}</span>
              </BareButton>
            </li>
          ))}
        </ul>
      </Panel>
      <div className="space-y-6">
        <Panel title="From a copy">
          <form
            className="flex items-end gap-2"
            onSubmit={(event) => {
              const chosen = fieldsOf(event)("ticker");
              onChoose(copies.find(({ ticker }) => ticker === chosen)!.source);
            }}
          >
            <SelectField
              label="Index to copy"
              className="grow"
              name="ticker"
              options={copies.map(({ ticker, name }) => [ticker, `${ticker}: ${name}`])}
            />
            <Button type="submit">Copy it</Button>
          </form>
        </Panel>
        <Panel title="From a file">
          <Field label="Methodology file" hint="YAML with one version, as plumbline calc reads it.">
            {(control) => (
              <FileInput
                {...control}
                accept=".yaml,.yml,.json"
                disabled={isPending}
                onChange={({ target }) => {
                  if (target.files?.[0]) open(target.files[0]);
                  target.value = "";
                }}
              />
            )}
          </Field>
          <div className="whitespace-pre-line">
            <ErrorMessage error={error} />
          </div>
        </Panel>
      </div>
    </div>
  );
}
