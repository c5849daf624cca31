"use client";

import { useState, type FormEvent, type ReactNode } from "react";
import { startAfresh } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout, ErrorMessage } from "@/components/ui/status";
import { useAction, type Outcome } from "@/components/ui/use-action";

export type Typed = Record<string, string>;

interface ActionFormProps<Value> {
  readonly label: string;
  /** It is given the form's fields by name. */
  readonly action: (typed: Typed) => Promise<Outcome<Value>>;
  /** What follows success: a page to load afresh, a message, or whatever `onDone` does. */
  readonly goTo?: string;
  readonly done?: ReactNode;
  readonly onDone?: (value: Value) => void;
  readonly isPlain?: boolean;
  readonly children?: ReactNode;
}

export function ActionForm<Value>({
  label,
  action,
  goTo,
  done,
  onDone,
  isPlain,
  children,
}: ActionFormProps<Value>): ReactNode {
  const { run, error, isPending } = useAction();
  const [isDone, setDone] = useState(false);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = event.currentTarget;
    const typed = Object.fromEntries(new FormData(form)) as Typed;
    setDone(false);
    run(
      async () => {
        const outcome = await action(typed);
        if (!goTo || "error" in outcome) return outcome;
        startAfresh(goTo);
        // The form stays busy until the next page has taken its place.
        return new Promise<never>(() => {});
      },
      (value) => {
        form.reset();
        setDone(true);
        onDone?.(value);
      },
    );
  };
  return (
    <form method="post" className="space-y-3" onSubmit={submit}>
      {children}
      <ErrorMessage error={error} />
      {isDone && done && (
        <Callout tone="good" role="status">
          {done}
        </Callout>
      )}
      <Button type="submit" look={isPlain ? "plain" : "primary"} disabled={isPending}>
        {label}
      </Button>
    </form>
  );
}
