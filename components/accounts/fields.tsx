import type { ComponentProps, ReactNode } from "react";
import { TextField, type Labelled } from "@/components/ui/field";

export function CodeField(props: Partial<Labelled> & ComponentProps<"input">): ReactNode {
  return (
    <TextField
      label="Code"
      name="code"
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}

export function NewPasswordField(props: Partial<Labelled> & ComponentProps<"input">): ReactNode {
  return (
    <TextField
      label="New password"
      hint="At least 12 characters."
      name="password"
      type="password"
      autoComplete="new-password"
      {...props}
    />
  );
}
