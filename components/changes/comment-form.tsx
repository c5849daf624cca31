"use client";

import { useState, type ReactNode } from "react";
import { consultationCommentAction } from "@/components/changes/consultation-actions";
import { InputField, TextAreaField } from "@/components/ui/field";
import { SubmitForm } from "@/components/ui/submit-form";

const CHOICES = [
  ["open", "Openly", "If it is material, it is published with your name and the response."],
  ["confidential", "In confidence", "Only the administrator’s staff read it, and only you get the response."],
] as const;

export function CommentForm({ id }: { id: string }): ReactNode {
  const [how, setHow] = useState<string>();
  return (
    <SubmitForm
      label="Send the comment"
      done={`Thank you. Your ${how} comment is on record.`}
      send={(field) => {
        setHow(field("how"));
        const confidential = field("how") === "confidential";
        return consultationCommentAction(id, {
          name: field("name"),
          email: field("email"),
          text: field("text"),
          confidential,
        });
      }}
      onDone={(_, form) => form.reset()}
    >
      <InputField label="Your name or firm" name="name" required autoComplete="organization" />
      <InputField
        label="E-mail address"
        hint="For the response. It is never published."
        name="email"
        type="email"
        required
        autoComplete="email"
      />
      <TextAreaField label="Your comment" name="text" required rows={5} />
      <fieldset className="space-y-2">
        <legend className="mb-1 text-xs font-medium">Send it</legend>
        {CHOICES.map(([value, label, meaning]) => (
          <label key={value} className="flex items-start gap-2">
            <input type="radio" name="how" value={value} required className="mt-1" />
            <span>
              {label} <span className="block text-xs text-muted">{meaning}</span>
            </span>
          </label>
        ))}
      </fieldset>
    </SubmitForm>
  );
}
