"use client";

import { useState, type ReactNode } from "react";
import { consultationCommentAction } from "@/components/changes/consultation-actions";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Callout, ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";

const CHOICES = [
  ["open", "Openly", "If it is material, it is published with your name and the response."],
  ["confidential", "In confidence", "Only the administrator’s staff read it, and only you get the response."],
] as const;

export function CommentForm({ id }: { id: string }): ReactNode {
  const { run, error, isPending } = useAction();
  const [news, setNews] = useState<string>();
  return (
    <form
      className="space-y-3"
      onSubmit={(event) => {
        const [form, field] = [event.currentTarget, fieldsOf(event)];
        const confidential = field("how") === "confidential";
        setNews(undefined);
        run(
          () =>
            consultationCommentAction(id, {
              name: field("name"),
              email: field("email"),
              text: field("text"),
              confidential,
            }),
          () => {
            form.reset();
            setNews(`Thank you. Your ${confidential ? "confidential" : "open"} comment is on record.`);
          },
        );
      }}
    >
      <Field label="Your name or firm">
        {(control) => <input {...control} name="name" required autoComplete="organization" />}
      </Field>
      <Field label="E-mail address" hint="For the response. It is never published.">
        {(control) => <input {...control} name="email" type="email" required autoComplete="email" />}
      </Field>
      <Field label="Your comment">{(control) => <textarea {...control} name="text" required rows={5} />}</Field>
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
      <ErrorMessage error={error} />
      {news && (
        <Callout tone="good" role="status">
          {news}
        </Callout>
      )}
      <Button type="submit" look="primary" disabled={isPending}>
        Send the comment
      </Button>
    </form>
  );
}
