"use client";

import clsx from "clsx";
import { useSyncExternalStore, type ComponentProps, type ReactNode } from "react";
import { buttonStyle, segmentsStyle, segmentStyle, type ButtonLook } from "./button-style";

const never = (): (() => void) => () => {};

/** Whether the page's scripts run yet. */
export const useIsLive = (): boolean =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );

/** A button that is disabled until the page's scripts run, so that no click is lost and no form is sent raw. */
export function BareButton({ disabled, ...rest }: ComponentProps<"button">): ReactNode {
  const isLive = useIsLive();
  return <button type="button" {...rest} disabled={disabled || !isLive} />;
}

export function Button({ look, small, className, ...rest }: ComponentProps<"button"> & ButtonLook): ReactNode {
  return <BareButton {...rest} className={clsx(buttonStyle({ look, small }), className)} />;
}

interface SegmentsProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [value: Value, label: string])[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Segments<Value extends string>({ label, options, value, onChange }: SegmentsProps<Value>): ReactNode {
  return (
    <div role="group" aria-label={label} className={segmentsStyle}>
      {options.map(([option, text]) => (
        <BareButton
          key={option}
          aria-pressed={option === value}
          className={segmentStyle(option === value)}
          onClick={() => onChange(option)}
        >
          {text}
        </BareButton>
      ))}
    </div>
  );
}
