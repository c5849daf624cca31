"use client";

import { useState, type ReactNode } from "react";
import { declareMaterialAction, extendAction, respondAction } from "@/components/changes/actions";
import { Button } from "@/components/ui/button";
import { Checkbox, InputField, TextAreaField } from "@/components/ui/field";
import { SubmitForm } from "@/components/ui/submit-form";
import type { Outcome } from "@/components/ui/use-action";

interface FoldedFormProps {
  readonly opener: string;
  readonly button: string;
  readonly send: (field: (name: string) => string) => Promise<Outcome>;
  readonly children: ReactNode;
}

/** A button that opens into a small form, and folds again when that has gone through. */
function FoldedForm({ opener, button, send, children }: FoldedFormProps): ReactNode {
  const [isOpen, setOpen] = useState(false);

  return (
    <div className="space-y-3">
      <Button small aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {opener}
      </Button>
      {isOpen && (
        <SubmitForm label={button} send={send} onDone={() => setOpen(false)}>
          {children}
        </SubmitForm>
      )}
    </div>
  );
}

function TextBox(props: { label: string; hint: string; defaultValue?: string }): ReactNode {
  return <TextAreaField name="text" required rows={3} {...props} />;
}

export function DeclareForm({ id }: { id: string }): ReactNode {
  return (
    <FoldedForm
      opener="Declare it material"
      button="Declare"
      send={(field) => declareMaterialAction(id, field("text"))}
    >
      <TextBox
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
      <InputField
        label="New deadline"
        hint="If it reaches the date of a change, the change is put off."
        type="date"
        name="until"
        required
      />
      <TextBox label="Why it is extended" hint="Clients read this." />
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
      <TextBox label="Response" hint={`${fate}, when the consultation ends.`} defaultValue={response?.text} />
      <Checkbox name="immaterial" defaultChecked={response?.material === false}>
        {" "}
        The comment is not material: mail this to its author, and publish neither
      </Checkbox>
    </FoldedForm>
  );
}
