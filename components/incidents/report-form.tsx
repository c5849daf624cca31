"use client";

import { useRouter } from "next/navigation";
import { useState, type ComponentProps, type ReactNode } from "react";
import { reportIncidentAction } from "@/components/incidents/actions";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
import {
  INCIDENT_KINDS,
  INCIDENT_SOURCES,
  type IncidentKind,
  type IncidentSource,
} from "@/lib/governance/incidents/terms";
import { IndexChoice, type IndexOption } from "./index-choice";
import { MaterialBox } from "./material-box";

const optionsOf = (labels: Record<string, string>): ReactNode =>
  Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

export function ReportForm({ indices }: { indices: readonly IndexOption[] }): ReactNode {
  const router = useRouter();
  const { run, error, isPending } = useAction();
  const [tickers, setTickers] = useState<string[]>([]);

  const report: ComponentProps<"form">["onSubmit"] = (submission) => {
    const field = fieldsOf(submission);
    const input = {
      kind: field("kind") as IncidentKind,
      title: field("title"),
      description: field("description"),
      source: field("source") as IncidentSource,
      sourceDetail: field("sourceDetail"),
      material: field("material") === "on",
      tickers,
    };
    run(
      () => reportIncidentAction(input),
      (id) => router.push(`/console/incidents/${id}`),
    );
  };

  return (
    <form method="post" onSubmit={report} className="space-y-5 rounded-lg border bg-surface p-4 sm:p-5">
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <Field label="Kind" hint="A disruption stops or delays closes.">
          {(control) => (
            <select {...control} name="kind">
              {optionsOf(INCIDENT_KINDS)}
            </select>
          )}
        </Field>
        <Field label="Title" hint="Clients will see it at the head of each notice." className="sm:col-span-2">
          {(control) => <input {...control} name="title" autoComplete="off" required />}
        </Field>
        <Field label="Reported by">
          {(control) => (
            <select {...control} name="source" required>
              <option value="">Choose</option>
              {optionsOf(INCIDENT_SOURCES)}
            </select>
          )}
        </Field>
        <Field label="Who exactly, and how" className="sm:col-span-2">
          {(control) => <input {...control} name="sourceDetail" autoComplete="off" required />}
        </Field>
      </div>
      <Field label="What happened" hint="For staff only.">
        {(control) => <textarea {...control} name="description" rows={3} required />}
      </Field>
      <IndexChoice label="Indices affected" options={indices} chosen={tickers} onChange={setTickers} />
      <MaterialBox />
      <ErrorMessage error={error} />
      <Button type="submit" look="primary" disabled={isPending}>
        Report it
      </Button>
    </form>
  );
}
