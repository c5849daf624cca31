import type { ComponentProps, ReactNode } from "react";
import { Field } from "@/components/ui/field";

interface Labelled {
  readonly label: string;
  readonly hint?: string;
}

export function TextField({ label, hint, ...input }: Labelled & ComponentProps<"input">): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(control) => <input autoComplete="off" required {...control} {...input} />}
    </Field>
  );
}

interface Choices extends Labelled, ComponentProps<"select"> {
  readonly options: readonly { readonly id: string; readonly name: string }[];
}

export function SelectField({ label, hint, options, ...select }: Choices): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <select {...control} {...select}>
          {options.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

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
