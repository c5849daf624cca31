"use client";

import clsx from "clsx";
import { useId, useState, type ReactNode } from "react";
import { BareButton } from "@/components/ui/button";
import { InputField, SelectField, TextAreaField } from "@/components/ui/field";
import { formatValue, type Form, type FormField, type Value, type Values } from "@/lib/governance/registers/form";
import type { FormOptions } from "@/lib/governance/registers/read-registers";

interface ControlProps {
  readonly name: string;
  readonly field: FormField;
  readonly value: Value | undefined;
  readonly options: FormOptions;
}

const labelOf = ({ label, optional }: FormField): string => (optional ? `${label} (optional)` : label);

function IndexPicker({ name, field, value, options: { tickers } }: ControlProps): ReactNode {
  const [picked, setPicked] = useState<readonly string[]>(Array.isArray(value) ? value : []);
  const hint = useId();
  const isAll = picked.length === tickers.length;
  return (
    <fieldset className="col-span-full" aria-describedby={field.hint && hint}>
      <legend className="text-xs font-medium">{labelOf(field)}</legend>
      <div className="mt-1 grid grid-cols-[repeat(auto-fill,minmax(6rem,1fr))] rounded-md border border-edge px-2.5 py-1.5">
        {tickers.map((ticker) => (
          <label key={ticker} className="flex min-h-7 items-center gap-1.5 text-xs">
            <input
              type="checkbox"
              name={name}
              value={ticker}
              checked={picked.includes(ticker)}
              onChange={({ target }) =>
                setPicked(target.checked ? [...picked, ticker] : picked.filter((one) => one !== ticker))
              }
            />
            {ticker}
          </label>
        ))}
        <BareButton className="link min-h-7 text-left text-xs" onClick={() => setPicked(isAll ? [] : tickers)}>
          {isAll ? "Clear all" : "Tick all"}
        </BareButton>
      </div>
      {field.hint && (
        <p id={hint} className="mt-1 text-xs text-muted">
          {field.hint}
        </p>
      )}
    </fieldset>
  );
}

function Control({ name, field, value, options }: ControlProps): ReactNode {
  const { kind, hint, optional, choices } = field;
  const isWide = kind === "text" || kind === "assets" || name === "title" || name === "present";
  const defaultValue = typeof value === "object" && "id" in value ? value.id : formatValue(value);
  const listed = kind === "person" ? options.people?.map(({ id, name }) => [id, name] as const) : choices;
  const className = clsx(isWide && "col-span-full");
  const props = { label: labelOf(field), hint, className, name, defaultValue, required: !optional };
  if (kind === "text") return <TextAreaField {...props} rows={4} />;
  if (listed) return <SelectField {...props} blank="Choose" options={listed} />;
  return (
    <InputField {...props} type={kind === "day" ? "date" : kind === "email" ? "email" : "text"} autoComplete="off" />
  );
}

export function FormFields({
  form,
  values = {},
  options,
}: {
  form: Form;
  values?: Values;
  options: FormOptions;
}): ReactNode {
  return (
    <div className="@container empty:hidden">
      <div className="grid items-start gap-4 @md:grid-cols-2">
        {Object.entries(form).map(([name, field]) => {
          const Input = field.kind === "indices" ? IndexPicker : Control;
          return <Input key={name} name={name} field={field} value={values[name]} options={options} />;
        })}
      </div>
    </div>
  );
}
