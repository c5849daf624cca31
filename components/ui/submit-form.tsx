"use client";

import { useState, type ComponentProps, type FormEvent, type ReactNode } from "react";
import { Button } from "./button";
import type { ButtonLook } from "./button-style";
import { ErrorMessage, SuccessMessage } from "./status";
import { fieldsOf, useAction, type Outcome } from "./use-action";

export interface SubmitFormProps<Value> extends ComponentProps<"form">, Pick<ButtonLook, "look"> {
  /** What its button says. */
  readonly label: string;
  /** It is given the form's fields by name, and all together. */
  readonly send: (field: (name: string) => string, data: FormData) => Promise<Outcome<Value>>;
  readonly onDone?: (value: Value, form: HTMLFormElement) => void;
  /** What it says once it has gone through. */
  readonly done?: ReactNode;
  readonly onCancel?: () => void;
  /** It cannot be sent as it stands. */
  readonly isBlocked?: boolean;
  /** What is known to be wrong before it is sent. */
  readonly problem?: string;
}

/** Fields, the reason for a refusal, and a button that sends them. */
export function SubmitForm<Value>(props: SubmitFormProps<Value>): ReactNode {
  const { label, send, onDone, done, onCancel, isBlocked, problem, look = "primary", children, ...attributes } = props;
  const { run, error, isPending } = useAction();
  const [isDone, setDone] = useState(false);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    const [form, field] = [event.currentTarget, fieldsOf(event)];
    setDone(false);
    run(
      () => send(field, new FormData(form)),
      (value) => {
        setDone(true);
        onDone?.(value, form);
      },
    );
  };
  const button = (
    <Button type="submit" look={look} disabled={isPending || isBlocked}>
      {label}
    </Button>
  );
  return (
    <form method="post" className="space-y-3" {...attributes} onSubmit={submit}>
      {children}
      <ErrorMessage error={error ?? problem} />
      {isDone && done && <SuccessMessage>{done}</SuccessMessage>}
      {onCancel ? (
        <div className="flex flex-wrap gap-2">
          {button}
          <Button look="quiet" onClick={onCancel}>
            Cancel
          </Button>
        </div>
      ) : (
        button
      )}
    </form>
  );
}
