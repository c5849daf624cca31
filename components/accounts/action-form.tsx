"use client";

import type { ReactNode } from "react";
import { startAfresh } from "@/components/shell/session";
import { SubmitForm } from "@/components/ui/submit-form";
import type { Outcome } from "@/components/ui/use-action";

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

/** A form that empties itself when it has gone through. A server page can give it a server action. */
export function ActionForm<Value>({ action, goTo, onDone, isPlain, ...form }: ActionFormProps<Value>): ReactNode {
  return (
    <SubmitForm
      {...form}
      look={isPlain ? "plain" : "primary"}
      send={async (_, data) => {
        const outcome = await action(Object.fromEntries(data) as Typed);
        if (!goTo || "error" in outcome) return outcome;
        startAfresh(goTo);
        // The form stays busy until the next page has taken its place.
        return new Promise<never>(() => {});
      }}
      onDone={(value, element) => {
        element.reset();
        onDone?.(value);
      }}
    />
  );
}
