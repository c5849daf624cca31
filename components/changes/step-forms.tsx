"use client";

import { useState, type ReactNode } from "react";
import { declareMaterialAction, extendAction, respondAction } from "@/components/changes/actions";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction, type Outcome } from "@/components/ui/use-action";

interface FoldedFormProps {
  readonly opener: string;
  readonly button: string;
  readonly send: (field: (name: string) => string) => Promise<Outcome>;
  readonly children: ReactNode;
}

/** A button that opens into a small form, and folds again when that has gone through. */
function FoldedForm({ opener, button, send, children }: FoldedFormProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { run, error, isPending } = useAction();
  return (
    <div className="space-y-3">
      <Button small aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {opener}
      </Button>
      {isOpen && (
        <form
          className="space-y-3"
          onSubmit={(event) => {
            const field = fieldsOf(event);
            run(
              () => send(field),
              () => setOpen(false),
            );
          }}
        >
          {children}
          <ErrorMessage error={error} />
          <Button type="submit" look="primary" disabled={isPending}>
            {button}
          </Button>
        </form>
      )}
    </div>
  );
}

function TextField({ label, hint, initial }: { label: string; hint: string; initial?: string }): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(control) => <textarea {...control} name="text" required rows={3} defaultValue={initial} />}
    </Field>
  );
}

export function DeclareForm({ id }: { id: string }): ReactNode {
  return (
    <FoldedForm
      opener="Declare it material"
      button="Declare"
      send={(field) => declareMaterialAction(id, field("text"))}
    >
      <TextField
        label="Why it is material"
        hint="It becomes a draft again, with the longer approval workflow and the whole notice."
      />
    </FoldedForm>
  );
}

export function ExtendForm({ id }: { id: string }): ReactNode {
  return (
    <FoldedForm
      opener="Extend the consultation"
      button="Extend"
      send={(field) => extendAction(id, { until: field("until"), reason: field("text") })}
    >
      <Field label="New deadline" hint="If it reaches the date of a change, the change is put off.">
        {(control) => <input {...control} type="date" name="until" required />}
      </Field>
      <TextField label="Why it is extended" hint="Clients read this." />
    </FoldedForm>
  );
}

interface ResponseFormProps {
  readonly commentId: string;
  readonly confidential: boolean;
  readonly response?: { readonly material: boolean; readonly text: string };
}

export function ResponseForm({ commentId, confidential, response }: ResponseFormProps): ReactNode {
  const fate = confidential
    ? "It goes by mail to the comment's author alone"
    : "It is mailed to the comment's author, and published with the comment";
  return (
    <FoldedForm
      opener={response ? "Change the response" : "Respond"}
      button="Save the response"
      send={(field) => respondAction(commentId, { material: !field("immaterial"), text: field("text") })}
    >
      <TextField label="Response" hint={`${fate}, when the consultation ends.`} initial={response?.text} />
      <label className="flex items-center gap-2">
        <input type="checkbox" name="immaterial" defaultChecked={response?.material === false} />
        The comment is not material: mail this to its author, and publish neither
      </label>
    </FoldedForm>
  );
}
