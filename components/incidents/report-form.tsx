"use client";

import { useState, type ReactNode } from "react";
import { reportIncidentAction } from "@/components/incidents/actions";
import { DraftForm, type OpenDraft } from "@/components/proposals/draft-form";
import { SelectField, TextAreaField, TextField } from "@/components/ui/field";
import {
  INCIDENT_KINDS,
  INCIDENT_SOURCES,
  type IncidentKind,
  type IncidentSource,
} from "@/lib/governance/incidents/terms";
import { IndexChoice, type IndexOption } from "../ui/index-choice";
import { MaterialBox } from "./material-box";

export function ReportForm({ indices }: { indices: readonly IndexOption[] }): ReactNode {
  const [tickers, setTickers] = useState<string[]>([]);

  const report: OpenDraft = (field) =>
    reportIncidentAction({
      kind: field("kind") as IncidentKind,
      title: field("title"),
      description: field("description"),
      source: field("source") as IncidentSource,
      sourceDetail: field("sourceDetail"),
      material: field("material") === "on",
      tickers,
    });

  return (
    <DraftForm label="Report it" folder="/console/incidents" open={report}>
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <SelectField
          label="Kind"
          hint="A disruption stops or delays closes."
          name="kind"
          options={Object.entries(INCIDENT_KINDS)}
        />
        <TextField
          label="Title"
          hint="Clients will see it at the head of each notice."
          className="sm:col-span-2"
          name="title"
        />
        <SelectField
          label="Reported by"
          name="source"
          required
          blank="Choose"
          options={Object.entries(INCIDENT_SOURCES)}
        />
        <TextField label="Who exactly, and how" className="sm:col-span-2" name="sourceDetail" />
      </div>
      <TextAreaField label="What happened" hint="For staff only." name="description" rows={3} required />
      <IndexChoice label="Indices affected" options={indices} chosen={tickers} onChange={setTickers} />
      <MaterialBox />
    </DraftForm>
  );
}
