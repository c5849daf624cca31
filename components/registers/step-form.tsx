"use client";

import { useRouter } from "next/navigation";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { SuccessMessage } from "@/components/ui/status";
import { SubmitForm } from "@/components/ui/submit-form";
import type { Outcome } from "@/components/ui/use-action";
import type { Form, Values } from "@/lib/governance/registers/form";
import type { FormOptions } from "@/lib/governance/registers/read-registers";
import { FormFields } from "./form-fields";

export interface Offer {
  readonly label: string;
  readonly form: Form;
  readonly values?: Values;
  readonly note?: string;
  readonly options: FormOptions;
  /** A server action, which may give an id. */
  readonly send: (values: Record<string, unknown>) => Promise<Outcome<string | void>>;
}

interface StepFormProps {
  readonly offer: Offer;
  readonly onDone: (id: string | void) => void;
  readonly onCancel?: () => void;
}

function StepForm({ offer: { label, form, values, note, options, send }, onDone, onCancel }: StepFormProps): ReactNode {
  const typed = (data: FormData): [string, unknown][] =>
    Object.entries(form).map(([name, { kind }]) => [name, kind === "indices" ? data.getAll(name) : data.get(name)]);
  return (
    <SubmitForm
      label={label}
      aria-label={label}
      className="space-y-4"
      send={(_, data) => send(Object.fromEntries(typed(data)))}
      onDone={(id) => onDone(id)}
      onCancel={onCancel}
    >
      <FormFields form={form} values={values} options={options} />
      {note && <p className="text-xs text-muted">{note}</p>}
    </SubmitForm>
  );
}

const CARD = "rounded-lg border bg-surface p-4 sm:p-5";

/** Goes on to the new entry's page, under `folder`. */
export function NewEntryForm({ offer, folder }: { offer: Offer; folder: string }): ReactNode {
  const router = useRouter();
  return (
    <div className={CARD}>
      <StepForm offer={offer} onDone={(id) => router.push(`${folder}/${id}`)} />
    </div>
  );
}

export function ComplaintForm({ offer }: { offer: Offer }): ReactNode {
  const [reference, setReference] = useState<string | void>();
  return reference ? (
    <SuccessMessage>
      Your complaint is on record as <strong>{reference}</strong>. Keep that reference: the outcome will come by e-mail.
    </SuccessMessage>
  ) : (
    <div className={CARD}>
      <StepForm offer={offer} onDone={setReference} />
    </div>
  );
}

/** A button for each step, which opens into its form. */
export function StepButtons({ offers, small }: { offers: readonly Offer[]; small?: boolean }): ReactNode {
  const [opened, setOpened] = useState<Offer | null>();
  const box = useRef<HTMLDivElement>(null);
  // What had the focus has just gone from the page.
  useEffect(() => {
    if (opened !== undefined) box.current?.querySelector<HTMLElement>("input, textarea, select, button")?.focus();
  }, [opened]);
  // If someone else takes the step away meanwhile, what was typed stays, with the refusal.
  const offer = opened && (offers.find(({ label }) => label === opened.label) ?? opened);
  const close = (): void => setOpened(null);
  return (
    <div ref={box} className={offer ? undefined : "flex flex-wrap gap-2 empty:hidden"}>
      {offer ? (
        <StepForm offer={offer} onDone={close} onCancel={close} />
      ) : (
        offers.map((one) => (
          <Button key={one.label} small={small} onClick={() => setOpened(one)}>
            {one.label}
          </Button>
        ))
      )}
    </div>
  );
}
