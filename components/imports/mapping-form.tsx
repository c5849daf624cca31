import clsx from "clsx";
import { useRef, type ReactNode } from "react";
import { InputField, Options, SelectField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import type { Preview } from "@/lib/operations/imports/preview-file";
import {
  IGNORED,
  SETTINGS,
  TEXT_SETTINGS,
  type Mapping,
  type Setting,
  type TextSetting,
} from "@/lib/market/read/mapping";

interface Props {
  readonly preview: Preview;
  readonly onChange: (change: Mapping) => void;
}

const FIELD_NAMES: Readonly<Record<string, string>> = {
  asset: "Asset id",
  price: "Price",
  adjusted_price: "Adjusted price",
  traded_value: "Volume in money",
  traded_units: "Volume in units",
  usd: "Dollars per unit",
  fixed: "Data date",
  isin: "ISIN",
  sedol: "SEDOL",
  cusip: "CUSIP",
  figi: "FIGI",
  ric: "RIC",
};
const nameOf = (field: string): string =>
  FIELD_NAMES[field] ?? field.replace("_", " ").replace(/^./, (first) => first.toUpperCase());

export function ColumnsPanel({ preview: { columns, fields }, onChange }: Props): ReactNode {
  const choose = (key: string, field: string): void => {
    const rivals = columns.filter((one) => one.field === field && !one.asset).map((one) => [one.key, IGNORED]);
    onChange({ columns: { ...Object.fromEntries(rivals), [key]: field } });
  };
  return (
    <Panel title="Columns" note="What each one holds was guessed from its heading." flush>
      <ul className="divide-y">
        {columns.map(({ key, heading, field, asset, examples }) => (
          <li key={key} className="flex items-center justify-between gap-4 px-4 py-1.5">
            <div className="min-w-0 grow items-baseline gap-4 sm:flex">
              <p className={clsx("shrink-0 wrap-anywhere sm:w-48", field ? "font-medium" : "text-muted")}>
                {heading || `Column ${key}`}
                {asset && asset !== heading && ` · ${asset}`}
              </p>
              <p className="truncate text-xs text-muted tabular-nums">{examples.filter(Boolean).join("  ·  ")}</p>
            </div>
            <select
              aria-label={`What column ${heading === key ? heading : `${key} ${heading}`} holds`}
              className={clsx("control shrink-0", !field && "text-muted")}
              value={field ?? IGNORED}
              onChange={({ target }) => choose(key, target.value)}
            >
              <option value={IGNORED}>Not read</option>
              <Options of={fields.map((one) => [one, nameOf(one)])} />
            </select>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

const PAUSE_MS = 300;

/** Text that counts once it is left, or entered. */
export function TypedField({
  label,
  hint,
  value = "",
  list,
  isEager = false,
  onEnter,
}: {
  label: string;
  hint?: string;
  value?: string;
  list?: string;
  /** Also when typing pauses, so that the click that leaves the field does not meet a reading that it has started. */
  isEager?: boolean;
  onEnter: (text: string) => void;
}): ReactNode {
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  const enter = (text: string): void => {
    clearTimeout(pause.current);
    if (text.trim() !== value) onEnter(text.trim());
  };
  const enterSoon = (text: string): void => {
    clearTimeout(pause.current);
    pause.current = setTimeout(() => enter(text), PAUSE_MS);
  };
  return (
    <InputField
      label={label}
      hint={hint}
      list={list}
      defaultValue={value}
      onChange={({ target }) => isEager && enterSoon(target.value)}
      onBlur={({ target }) => enter(target.value)}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && enter(currentTarget.value)}
    />
  );
}

export function SettingsPanel({ preview: { mapping }, onChange }: Props): ReactNode {
  const control = (name: Setting | TextSetting): ReactNode => {
    if (name in TEXT_SETTINGS) {
      const { label } = TEXT_SETTINGS[name as TextSetting];
      return (
        <TypedField
          key={`${name} ${mapping[name]}`}
          label={label}
          value={mapping[name]}
          onEnter={(text) => onChange({ [name]: text })}
        />
      );
    }
    const { label, choices } = SETTINGS[name as Setting];
    return (
      <SelectField
        key={name}
        label={label}
        value={mapping[name] ?? ""}
        onChange={({ target }) => onChange({ [name]: target.value })}
        blank="As the file shows"
        options={Object.entries(choices)}
      />
    );
  };
  const names = Object.keys({ ...SETTINGS, ...TEXT_SETTINGS }) as (Setting | TextSetting)[];
  const isInPlay = (name: Setting | TextSetting): boolean => !!mapping[name] || name === "kind";
  return (
    <Panel
      title="How it is read"
      note="Your choices are remembered for this source's next file with the same headings."
    >
      {names.filter(isInPlay).map(control)}
      <details>
        <summary className="cursor-pointer py-1 text-muted">More settings</summary>
        <div className="mt-2 space-y-3">{names.filter((name) => !isInPlay(name)).map(control)}</div>
      </details>
    </Panel>
  );
}
