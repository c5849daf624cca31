"use client";

import { useState, type ReactNode } from "react";
import { Checkbox, Field, InputField, TextAreaField } from "@/components/ui/field";
import { formatMonth, isDay } from "@/lib/core/time/day";
import type { DraftPreview } from "@/lib/governance/methodology/read-draft";

/** As typed. An empty field leaves the choice to the policy. */
export interface Timing {
  readonly requested?: string;
  readonly noticeDays?: number;
  readonly shorterBecause?: string;
  readonly commentDays?: number;
}

/** A saved draft's own choices, without what the policy filled in. */
export function timingOf({ requested, noticeDays, shorterBecause, commentDays }: Timing): Timing {
  return { requested, shorterBecause, commentDays, noticeDays: shorterBecause ? noticeDays : undefined };
}

/** Without a date that is only half typed. */
export const askable = ({ requested, noticeDays, commentDays }: Timing): Timing => ({
  requested: requested && isDay(requested) ? requested : undefined,
  noticeDays,
  commentDays,
});

interface TimingFieldsProps {
  readonly label: string;
  readonly timing: Timing;
  readonly preview: DraftPreview;
  readonly onChange: (timing: Timing) => void;
}

export function TimingFields({ label, timing, preview, onChange }: TimingFieldsProps): ReactNode {
  const { earliest, firstReview, isMaterial, changesRules, whyNotShorter, noticeDays } = preview;
  const [isShorter, setShorter] = useState(timing.shorterBecause !== undefined);
  const days = (name: "noticeDays" | "commentDays", placeholder: number, max: number) => (control: object) => (
    <input
      {...control}
      type="number"
      min={1}
      max={max}
      placeholder={String(placeholder)}
      value={timing[name] ?? ""}
      onChange={({ target }) => onChange({ ...timing, [name]: target.value ? Number(target.value) : undefined })}
    />
  );
  return (
    <>
      <InputField
        label={label}
        hint="Leave it empty for the first day that is lawful when the last approval is given."
        type="date"
        value={timing.requested ?? ""}
        onChange={({ target }) => onChange({ ...timing, requested: target.value || undefined })}
      />
      <p aria-live="polite">
        The earliest lawful date is <strong className="font-medium whitespace-nowrap">{earliest}</strong>.
        {changesRules && firstReview && (
          <>
            {" "}
            The first review that {timing.requested && timing.requested > earliest ? "your date" : "it"} reaches is that
            of {formatMonth(firstReview.month)}, on the data of{" "}
            <span className="whitespace-nowrap">{firstReview.dataDate}</span>.
          </>
        )}
      </p>
      {isMaterial && (
        <>
          <Field label="Days for comments" hint="The date comes after the last of them.">
            {days("commentDays", preview.commentDays, 365)}
          </Field>
          {whyNotShorter && !isShorter ? (
            <p className="text-muted">
              The notice is {noticeDays} days. {whyNotShorter}
            </p>
          ) : (
            <Checkbox
              checked={isShorter}
              onChange={({ target }) => {
                setShorter(target.checked);
                onChange({ ...timing, noticeDays: undefined, shorterBecause: undefined });
              }}
            >
              {" "}
              Give less than {noticeDays} days of notice
            </Checkbox>
          )}
          {isShorter && (
            <>
              <Field label="Days of notice" hint={whyNotShorter ?? "Allowed while no product is licensed."}>
                {days("noticeDays", noticeDays, noticeDays)}
              </Field>
              <TextAreaField
                label="Why it is shorter"
                hint="Clients read this."
                rows={2}
                value={timing.shorterBecause ?? ""}
                onChange={({ target }) => onChange({ ...timing, shorterBecause: target.value })}
              />
            </>
          )}
        </>
      )}
    </>
  );
}
