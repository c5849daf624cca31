import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { Options } from "@/components/ui/field";
import { capitalised } from "@/lib/core/numbers/format";
import { describeStep } from "@/lib/engine/models/holdings/guide";
import type { StepRule } from "@/lib/engine/step";
import { asVariant, blankOf } from "@/lib/methodology/edit";
import { isGroup, settingsOf, type Shape } from "@/lib/methodology/shape";
import { stepName, termOf } from "@/lib/methodology/terms";
import { EitherControl, FlagControl, Messages, Select, TextControl, TicksControl, WordsControl } from "./controls";
import { addressOf, filled, inside, set, type Slot } from "./slot";

export const GRID = "grid grid-cols-[repeat(auto-fill,minmax(min(12rem,100%),1fr))] gap-x-4 gap-y-3";
/** Lists of choices that are sets. In others, such as approvers, the order counts. */
const TICKED = ["months", "keepWeight", "overrides", "escalateTo"];

/** A variant is launched and ceased by a proposal, which writes these. */
const SET_BY_DECISION = ["variants.launch", "variants.cessation"];

const isCompound = ({ shape, keys }: Slot): boolean =>
  ["group", "variants", "map"].includes(shape.kind) ||
  (shape.kind === "list" && shape.item.kind !== "text" && !TICKED.includes(keys.at(-1)!));

/** The controls of any setting, by its shape. `isBare` leaves out its heading, for a section that has one. */
export function Setting({ slot, isBare }: { slot: Slot; isBare?: boolean }): ReactNode {
  const { shape, label } = slot;
  if (!isCompound(slot)) return <Contents slot={slot} />;
  const isAbsent = shape.isOptional && slot.value === undefined;
  if (isAbsent) {
    return (
      <div data-setting={addressOf(slot.path)} className="col-span-full">
        <Button small onClick={() => set(slot, blankOf(shape))}>
          <Plus aria-hidden /> Add: {label.toLowerCase()}
        </Button>
      </div>
    );
  }
  return (
    <fieldset
      aria-label={isBare ? undefined : label}
      data-setting={addressOf(slot.path)}
      className={`col-span-full min-w-0 ${isBare ? "" : "border-l-2 pl-3"} ${GRID}`}
    >
      {!isBare && (
        <div className="col-span-full flex items-center gap-2 font-medium">
          {label}
          {shape.isOptional && (
            <Button
              small
              look="quiet"
              aria-label={`Remove: ${label.toLowerCase()}`}
              onClick={() => set(slot, undefined)}
            >
              <X aria-hidden />
            </Button>
          )}
        </div>
      )}
      <Contents slot={slot} />
      <Messages slot={slot} />
    </fieldset>
  );
}

function Contents({ slot }: { slot: Slot }): ReactNode {
  const { shape } = slot;
  switch (shape.kind) {
    case "text":
      return <TextControl slot={slot} />;
    case "flag":
      return <FlagControl slot={slot} />;
    case "choice":
      return <Select slot={slot} options={shape.options} />;
    case "either":
      return (
        <EitherControl slot={slot} shape={shape}>
          {(key) => <Group slot={filled(settingSlot(slot, key, shape.settings[key]!))} />}
        </EitherControl>
      );
    case "group":
    case "variants":
      return <Group slot={filled(slot)} />;
    case "map":
      return <Named slot={filled(slot)} item={shape.item} />;
    case "list":
      if (isCompound(slot)) return <Entries slot={filled(slot)} item={shape.item} />;
      return shape.item.kind === "choice" ? (
        <TicksControl slot={slot} options={shape.item.options} />
      ) : (
        <WordsControl slot={slot} />
      );
  }
}

export function settingSlot(group: Slot, key: string, shape: Shape): Slot {
  const keys = [...group.keys, key];
  return inside(group, key, shape, termOf(keys).label, keys);
}

function Group({ slot }: { slot: Slot }): ReactNode {
  const { shape, value } = slot;
  const by = shape.kind === "variants" ? shape.by : undefined;
  const settings = Object.entries(settingsOf(shape, value))
    .filter(([key]) => key !== by && !SET_BY_DECISION.includes(`${slot.keys.at(-1)}.${key}`))
    .map(([key, setting]) => settingSlot(slot, key, setting));
  // Plain settings first, and of those the citation last.
  const rank = (one: Slot): number => (isCompound(one) ? 2 : one.keys.at(-1) === "cites" ? 1 : 0);
  const isKnownStep = by === "step" && settings.length > 0;
  return (
    <>
      {shape.kind === "variants" && !isKnownStep && (
        <Select
          slot={settingSlot(slot, shape.by, { kind: "text", schema: shape.schema })}
          options={Object.keys(shape.variants)}
          onChange={(name) => set(slot, asVariant(shape, name, value))}
        />
      )}
      {settings
        .toSorted((a, b) => rank(a) - rank(b))
        .map((one) => (
          <Setting key={one.keys.at(-1)} slot={one} />
        ))}
    </>
  );
}

function sentenceOf({ shape, value, keys, currency }: Slot): string {
  const { data } = shape.schema.safeParse(value);
  if (!data) return "Complete this step to read its rule.";
  return describeStep(keys[1] as "selection" | "weighting", data as StepRule, currency);
}

/** A list whose entries can be added, moved and removed. */
function Entries({ slot, item }: { slot: Slot; item: Shape }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const entries = slot.value as unknown[];
  const { each = "entry" } = termOf(slot.keys);
  /** Entries are known by their position, so the focus has to be taken along. */
  const change = (act: () => void, at: number, selector: string): void => {
    flushSync(act);
    const wanted = list.current?.children[at]?.querySelector<HTMLElement>(selector);
    (wanted ?? list.current?.lastElementChild?.querySelector<HTMLElement>("button, select"))?.focus();
  };
  const add = (value: unknown): void =>
    change(() => slot.write([{ path: [...slot.path, entries.length], value }]), entries.length, "input, select");

  return (
    <div ref={list} className="col-span-full space-y-2">
      {entries.map((value, at) => {
        const step = isGroup(value) && typeof value.step === "string" ? value.step : undefined;
        const label = `${capitalised(each)} ${at + 1}${step ? `: ${stepName(step)}` : ""}`;
        const entry = inside(slot, at, item, label, step ? [...slot.keys, step] : slot.keys);
        const mover = (name: string, to: number, icon: ReactNode): ReactNode => (
          <Button
            small
            look="quiet"
            aria-label={name}
            aria-disabled={!(to in entries)}
            className="aria-disabled:opacity-30"
            onClick={() =>
              to in entries &&
              change(() => slot.write([{ path: entry.path, moveTo: to }]), to, `[aria-label="${name}"]`)
            }
          >
            {icon}
          </Button>
        );
        const buttons = (
          <div className="flex shrink-0">
            {mover("Move up", at - 1, <ArrowUp aria-hidden />)}
            {mover("Move down", at + 1, <ArrowDown aria-hidden />)}
            <Button
              small
              look="quiet"
              aria-label={`Remove ${each}`}
              onClick={() => change(() => set(entry, undefined), at, "button")}
            >
              <X aria-hidden />
            </Button>
          </div>
        );
        const common = { "aria-label": label, "data-setting": addressOf(entry.path) };
        return step ? (
          <fieldset key={at} {...common} className="min-w-0 space-y-3 rounded-md border bg-page/60 p-3">
            <div className="flex items-start justify-between gap-3">
              <div className="min-w-0">
                <p className="font-medium">{label}</p>
                <p className="text-muted wrap-anywhere">{sentenceOf(entry)}</p>
              </div>
              {buttons}
            </div>
            <Setting isBare slot={entry} />
          </fieldset>
        ) : (
          <fieldset key={at} {...common} className="flex min-w-0 items-start gap-2 not-first:border-t not-first:pt-2">
            <div className={`min-w-0 flex-1 ${GRID}`}>
              <Setting isBare slot={entry} />
            </div>
            <div className="pt-5.5">{buttons}</div>
          </fieldset>
        );
      })}
      {item.kind === "variants" ? (
        <StepAdder kinds={Object.keys(item.variants)} onAdd={(kind) => add(asVariant(item, kind))} />
      ) : (
        <div>
          <Button small onClick={() => add(blankOf(item))}>
            <Plus aria-hidden /> Add {each}
          </Button>
        </div>
      )}
    </div>
  );
}

function StepAdder({ kinds, onAdd }: { kinds: readonly string[]; onAdd: (kind: string) => void }): ReactNode {
  const [kind, setKind] = useState("");
  return (
    <div className="flex gap-2">
      <select
        aria-label="Kind of step"
        className="control"
        value={kind}
        onChange={({ target }) => setKind(target.value)}
      >
        <option value="">Choose a step…</option>
        <Options
          of={kinds.toSorted((a, b) => stepName(a).localeCompare(stepName(b), "en")).map((one) => [one, stepName(one)])}
        />
      </select>
      <Button disabled={!kind} onClick={() => onAdd(kind)}>
        <Plus aria-hidden /> Add step
      </Button>
    </div>
  );
}

/** A value for each of some names, such as a weight for each asset. */
function Named({ slot, item }: { slot: Slot; item: Shape }): ReactNode {
  const [typed, setTyped] = useState("");
  const names = Object.keys(slot.value as object);
  const { each = "name", hint } = termOf(slot.keys);
  const name = typed.trim();
  const canAdd = name !== "" && !names.includes(name);
  const add = (): void => {
    slot.write([{ path: [...slot.path, name], value: blankOf(item) ?? "" }]);
    setTyped("");
  };
  return (
    <>
      {names.length === 0 && hint && <p className="col-span-full text-xs text-muted">{hint}</p>}
      {names.map((one) => {
        const entry = inside(slot, one, item, one);
        return (
          <div key={one} className={`flex items-start gap-1 ${item.kind === "text" ? "" : "col-span-full"}`}>
            <div className="min-w-0 flex-1">
              <Setting slot={entry} />
            </div>
            <Button
              small
              look="quiet"
              className="mt-5.5"
              aria-label={`Remove ${one}`}
              onClick={() => set(entry, undefined)}
            >
              <X aria-hidden />
            </Button>
          </div>
        );
      })}
      <div className="col-span-full flex flex-wrap gap-2">
        <input
          aria-label={`New ${each}`}
          placeholder={`New ${each}`}
          className="control w-36"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            if (canAdd) add();
          }}
        />
        <Button disabled={!canAdd} onClick={add}>
          <Plus aria-hidden /> Add {each}
        </Button>
      </div>
    </>
  );
}
