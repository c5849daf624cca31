import clsx from "clsx";
import { useId, useState, type ReactNode } from "react";
import { Options, Suggestions } from "@/components/ui/field";
import { capitalised } from "@/lib/core/numbers/format";
import * as field from "@/lib/engine/fields";
import { isGroup, type Shape } from "@/lib/methodology/shape";
import { choiceName, termOf } from "@/lib/methodology/terms";
import { addressOf, mistakesAt, set, type Slot } from "./slot";
import { asFinished, asShown, asWritten, SUGGESTIONS } from "./typing";

interface ControlProps {
  readonly id: string;
  readonly className: string;
  readonly "aria-invalid": boolean;
  readonly "aria-describedby": string;
}

const LONG_TEXTS = ["name", "summary", "guide", "text"];

export function Messages({ id, slot, deep }: { id?: string; slot: Slot; deep?: boolean }): ReactNode {
  const messages = new Set(mistakesAt(slot, deep).map(({ message }) => `${capitalised(message)}.`));
  return (
    messages.size > 0 && (
      <p id={id} className="col-span-full text-xs text-bad">
        {[...messages].join(" ")}
      </p>
    )
  );
}

/** A control under its label, and over its mistake or its hint. */
function Labelled(props: { slot: Slot; isWide?: boolean; children: (control: ControlProps) => ReactNode }): ReactNode {
  const { slot, isWide, children } = props;
  const id = useId();
  const isWrong = mistakesAt(slot, true).length > 0;
  return (
    <div data-setting={addressOf(slot.path)} className={clsx("flex min-w-0 flex-col gap-1", isWide && "col-span-full")}>
      <label htmlFor={id} className="text-xs font-medium">
        {slot.label}
      </label>
      {children({
        id,
        className: "control w-full aria-invalid:border-bad",
        "aria-invalid": isWrong,
        "aria-describedby": `${id}-note`,
      })}
      {isWrong ? (
        <Messages id={`${id}-note`} slot={slot} deep />
      ) : (
        <p id={`${id}-note`} className="text-xs text-muted empty:hidden">
          {termOf(slot.keys).hint}
        </p>
      )}
    </div>
  );
}

const textOf = (value: unknown): string => (typeof value === "object" ? "" : String(value ?? ""));
const placeholderOf = ({ shape, keys }: Slot): string =>
  textOf(shape.usual) || (shape.isOptional ? capitalised(termOf(keys).none ?? "") : "");

export function TextControl({ slot }: { slot: Slot }): ReactNode {
  if (slot.shape.schema === field.ticker && slot.path[0] === "versions") {
    return <Select slot={slot} options={slot.tickers} nameOf={(ticker) => ticker} />;
  }
  // An entry of a map would vanish with its value.
  const isEntry = slot.path.at(-1) !== slot.keys.at(-1);
  const [key, text] = [slot.keys.at(-1)!, textOf(slot.value)];
  const suggestions = SUGGESTIONS[key];
  const finish = (): void => {
    const finished = asFinished(slot.shape, text);
    if (finished !== text) set(slot, finished);
  };
  return (
    <Labelled slot={slot} isWide={!isEntry && LONG_TEXTS.includes(key)}>
      {(control) => (
        <>
          <input
            {...control}
            autoComplete="off"
            list={suggestions && `${control.id}-list`}
            value={asShown(slot.shape, text)}
            placeholder={placeholderOf(slot)}
            onChange={({ target }) => set(slot, asWritten(slot.shape, target.value) || (isEntry ? "" : undefined))}
            onBlur={finish}
          />
          {suggestions && <Suggestions id={`${control.id}-list`} values={suggestions} />}
        </>
      )}
    </Labelled>
  );
}

const split = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);

/** A list of words or numbers, with commas between them. */
export function WordsControl({ slot }: { slot: Slot }): ReactNode {
  const joined = [slot.value ?? []].flat().map(textOf).join(", ");
  const [typed, setTyped] = useState(joined);
  return (
    <Labelled slot={slot} isWide={joined.length > 40 && typed === joined}>
      {(control) => (
        <input
          {...control}
          autoComplete="off"
          value={split(typed).join(", ") === joined ? typed : joined}
          placeholder={placeholderOf(slot) || "With commas between"}
          onChange={({ target }) => {
            setTyped(target.value);
            set(slot, split(target.value).length > 0 ? split(target.value) : undefined);
          }}
        />
      )}
    </Labelled>
  );
}

interface SelectProps {
  readonly slot: Slot;
  readonly options: readonly string[];
  readonly nameOf?: (option: string) => string;
  readonly onChange?: (option: string) => void;
}

const optionName = (option: string): string => capitalised(choiceName(option));

export function Select({ slot, options, nameOf = optionName, onChange }: SelectProps): ReactNode {
  const value = textOf(slot.value ?? slot.shape.usual);
  return (
    <Labelled slot={slot} isWide={placeholderOf(slot).length > 40}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={({ target }) => (onChange ? onChange(target.value) : set(slot, target.value || undefined))}
        >
          {slot.shape.isOptional && <option value="">{placeholderOf(slot) || "None"}</option>}
          {!options.includes(value) && (value || !slot.shape.isOptional) && (
            <option value={value}>{value || "Choose…"}</option>
          )}
          <Options of={options.map((option) => [option, nameOf(option)])} />
        </select>
      )}
    </Labelled>
  );
}

interface EitherProps {
  readonly slot: Slot;
  readonly shape: Shape & { kind: "either" };
  /** The controls of an option that has settings. */
  readonly children: (key: string) => ReactNode;
}

/** Such as a measure: a word, a fact with its name, or one with settings of its own. */
export function EitherControl({ slot, shape, children }: EitherProps): ReactNode {
  const [key, name] = (isGroup(slot.value) && Object.entries(slot.value)[0]) || [];
  const hasSettings = (option: string): boolean => shape.settings[option]?.kind === "group";
  const choose = (option: string): void =>
    set(slot, option in shape.settings ? { [option]: hasSettings(option) ? {} : textOf(name) } : option || undefined);
  return (
    <>
      <Select
        slot={key ? { ...slot, value: key, mistakes: [] } : slot}
        options={[...shape.options, ...Object.keys(shape.settings)]}
        onChange={choose}
      />
      {key && hasSettings(key) && children(key)}
      {key && !hasSettings(key) && (
        <Labelled slot={{ ...slot, label: "Name of the fact" }}>
          {(control) => (
            <input {...control} value={textOf(name)} onChange={({ target }) => set(slot, { [key]: target.value })} />
          )}
        </Labelled>
      )}
    </>
  );
}

export function FlagControl({ slot }: { slot: Slot }): ReactNode {
  return (
    <div data-setting={addressOf(slot.path)} className="self-start sm:pt-5">
      <label className="flex min-h-8 items-center gap-2">
        <input
          type="checkbox"
          className="size-4 shrink-0"
          checked={(slot.value ?? slot.shape.usual) === true}
          onChange={({ target }) => set(slot, target.checked)}
        />
        {slot.label}
      </label>
      <Messages slot={slot} />
    </div>
  );
}

/** Some of many options, whose order says nothing. */
export function TicksControl({ slot, options }: { slot: Slot; options: readonly string[] }): ReactNode {
  const chosen = [slot.value ?? []].flat();
  const toggle = (option: string): void => {
    const next = options.filter((one) => chosen.includes(one) !== (one === option));
    set(slot, next.length > 0 ? next : undefined);
  };
  const { none } = termOf(slot.keys);
  return (
    <fieldset data-setting={addressOf(slot.path)} className="col-span-full min-w-0">
      <legend className="mb-1 text-xs font-medium">
        {slot.label} {none && <span className="font-normal text-muted">(with none ticked, {none})</span>}
      </legend>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(6.5rem,1fr))] gap-x-2">
        {options.map((option) => (
          <label key={option} className="flex min-h-7 items-center gap-2">
            <input
              type="checkbox"
              className="size-4"
              checked={chosen.includes(option)}
              onChange={() => toggle(option)}
            />
            {optionName(option)}
          </label>
        ))}
      </div>
      <Messages slot={slot} deep />
    </fieldset>
  );
}
