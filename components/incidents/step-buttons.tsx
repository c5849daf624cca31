"use client";

import { useEffect, useRef, useState, type ReactNode } from "react";
import { incidentStepAction } from "@/components/incidents/actions";
import { Button } from "@/components/ui/button";
import { InputField, SelectField, TextAreaField } from "@/components/ui/field";
import { SubmitForm } from "@/components/ui/submit-form";
import type { Outcome } from "@/components/ui/use-action";
import type { IncidentView } from "@/lib/governance/incidents/read-incidents";
import type { StepName } from "@/lib/governance/incidents/terms";
import { IndexChoice, type IndexOption } from "../ui/index-choice";
import { MaterialBox } from "./material-box";
import { STEP_FORMS } from "./step-forms";

export interface Subject extends Pick<IncidentView, "incident" | "corrections"> {
  readonly indices: readonly IndexOption[];
}

function indexOptions(name: StepName, { incident: { tickers, suspended }, indices }: Subject): IndexOption[] {
  return indices.filter(({ ticker }) => {
    if (name === "reassess") return !tickers.includes(ticker);
    if (name === "suspend") return tickers.includes(ticker) && !suspended.includes(ticker);
    return name === "resume" && suspended.includes(ticker);
  });
}

interface FormProps {
  readonly name: StepName;
  readonly subject: Subject;
  readonly onEnd: (news: string) => void;
}

function Form({ name, subject, onEnd }: FormProps): ReactNode {
  const { label, submit, note, fields } = STEP_FORMS[name];
  const { incident, corrections } = subject;

  const options = indexOptions(name, subject);
  const [tickers, setTickers] = useState(name === "reassess" ? [] : options.map(({ ticker }) => ticker));
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector<HTMLElement>("[name], [type=submit]")?.focus(), []);

  const save = (field: (name: string) => string): Promise<Outcome> => {
    const typed = Object.fromEntries(fields.map((one) => [one.name, field(one.name)]));
    return incidentStepAction(incident.id, name, { ...typed, tickers, material: field("material") === "on" });
  };

  return (
    <SubmitForm
      ref={form}
      label={submit}
      aria-label={label}
      send={save}
      onDone={() => onEnd("Done, and on the timeline.")}
      onCancel={() => onEnd("")}
      className="space-y-3 rounded-md border bg-page p-3"
    >
      {name === "reassess" && <MaterialBox isOn={incident.material} />}
      {options.length > 0 && (
        <IndexChoice
          label={name === "reassess" ? "Also affected" : "Indices"}
          options={options}
          chosen={tickers}
          onChange={setTickers}
        />
      )}
      {fields.map(({ name, label, hint, type, optional }) => {
        const field = { name, label, hint, required: !optional };
        if (!type) return <TextAreaField key={name} {...field} rows={3} />;
        if (type !== "correction") return <InputField key={name} {...field} type={type} autoComplete="off" />;
        const choices = corrections.map(({ id, title }) => [id, `${id}: ${title}`] as const);
        return <SelectField key={name} {...field} defaultValue={incident.correction} options={choices} />;
      })}
      {note && <p className="text-xs text-muted">{note}</p>}
    </SubmitForm>
  );
}

interface StepButtonsProps {
  readonly steps: readonly StepName[];
  readonly subject: Subject;
  /** No step remains. */
  readonly isDone?: boolean;
  /** What stands beside the buttons. */
  readonly children?: ReactNode;
}

/** A button for each step, which opens into its form. */
export function StepButtons({ steps, subject, isDone, children }: StepButtonsProps): ReactNode {
  const [open, setOpen] = useState<StepName>();
  const [news, setNews] = useState("");
  const place = useRef<HTMLDivElement>(null);
  const end = (said: string): void => {
    // The button that opened the form may be gone by now, so the keyboard is left at its row.
    place.current?.focus({ preventScroll: true });
    setOpen(undefined);
    setNews(said);
  };
  return (
    <div ref={place} tabIndex={-1} className="min-w-0 grow space-y-3 outline-none!">
      <div className="flex flex-wrap items-start gap-x-4 gap-y-2">
        {children && <div className="min-w-0 grow basis-64 space-y-1 wrap-anywhere">{children}</div>}
        {steps.length > 0 && !open && (
          <div className="flex flex-wrap gap-2">
            {steps.map((name) => (
              <Button key={name} small look={name === "close" ? "primary" : "plain"} onClick={() => setOpen(name)}>
                {(isDone && STEP_FORMS[name].again) || STEP_FORMS[name].label}
              </Button>
            ))}
          </div>
        )}
        <p role="status" className="sr-only">
          {!open && news}
        </p>
      </div>
      {open && <Form name={open} subject={subject} onEnd={end} />}
    </div>
  );
}
