import clsx from "clsx";
import { useId, type ComponentProps, type ReactNode } from "react";

export interface Labelled {
  readonly label: string;
  readonly hint?: string;
  /** Of the whole field, not of its control. */
  readonly className?: string;
}

interface FieldProps extends Labelled {
  /** Spread the argument on the control. */
  readonly children: (control: { id: string; className: string; "aria-describedby"?: string }) => ReactNode;
}

export function Field({ label, hint, className, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", className)}>
      <label htmlFor={id} className="text-xs font-medium">
        {label}
      </label>
      {children({ id, className: "control", "aria-describedby": hint && `${id}-hint` })}
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function InputField({ label, hint, className, ...input }: Labelled & ComponentProps<"input">): ReactNode {
  return <Field {...{ label, hint, className }}>{(control) => <input {...control} {...input} />}</Field>;
}

/** An input that must be filled in, and for which the browser suggests nothing. */
export function TextField(props: Labelled & ComponentProps<"input">): ReactNode {
  return <InputField autoComplete="off" required {...props} />;
}

export function TextAreaField({ label, hint, className, ...area }: Labelled & ComponentProps<"textarea">): ReactNode {
  return <Field {...{ label, hint, className }}>{(control) => <textarea {...control} {...area} />}</Field>;
}

type Option = string | readonly [value: string, text: string];

export function Options({ of }: { of: readonly Option[] }): ReactNode {
  return of.map((option) => {
    const [value, text] = typeof option === "string" ? [option, option] : option;
    return (
      <option key={value} value={value}>
        {text}
      </option>
    );
  });
}

/** What an input whose `list` is this id suggests. */
export function Suggestions({ id, values }: { id: string; values: readonly string[] }): ReactNode {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

interface SelectProps extends Labelled, Omit<ComponentProps<"select">, "className"> {
  /** What a first option with no value says. */
  readonly blank?: string;
  readonly options?: readonly Option[];
}

export function SelectField({
  label,
  hint,
  className,
  blank,
  options = [],
  children,
  ...select
}: SelectProps): ReactNode {
  return (
    <Field {...{ label, hint, className }}>
      {(control) => (
        <select {...control} {...select}>
          {blank && <option value="">{blank}</option>}
          <Options of={options} />
          {children}
        </select>
      )}
    </Field>
  );
}

export function Checkbox({ children, ...input }: ComponentProps<"input">): ReactNode {
  return (
    <label className="flex items-start gap-2">
      <input type="checkbox" className="mt-1" {...input} />
      {children}
    </label>
  );
}

export function FileInput(props: ComponentProps<"input">): ReactNode {
  return (
    <input
      type="file"
      name="file"
      required
      {...props}
      className="min-w-0 text-muted file:mr-3 file:h-8 file:rounded-md file:border file:border-edge file:px-3 file:font-medium file:text-ink"
    />
  );
}
