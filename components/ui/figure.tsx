import clsx from "clsx";
import type { ReactNode } from "react";
import { Decimal, type DecimalText } from "@/lib/core/numbers/decimal";
import { formatNumber, formatPercent, placesToShow } from "@/lib/core/numbers/format";
import { formatInstant, isoInstant, type Instant } from "@/lib/core/time/instant";

interface FigureProps {
  readonly value: DecimalText | undefined;
  /** As many as it was written with, if left out, unless it is an unrounded quotient. */
  readonly places?: number;
  /** The value is a fraction. */
  readonly percent?: boolean;
  /** It is a move, and so has a sign and a colour. */
  readonly signed?: boolean;
  readonly className?: string;
}

/** Every number on a page. Where it is shortened, its exact value is its tooltip. */
export function Figure({ value, places, percent, signed, className }: FigureProps): ReactNode {
  if (value === undefined) return <span className="text-muted">–</span>;
  const number = new Decimal(value);
  const text = percent
    ? formatPercent(number.abs(), places ?? 2)
    : formatNumber(number.abs(), places ?? placesToShow(value));
  const direction = /[1-9]/.test(text) ? number.comparedTo(0) : 0;
  return (
    <span
      title={percent || places !== undefined || !value.endsWith(text.replaceAll(",", "")) ? value : undefined}
      className={clsx(
        "whitespace-nowrap tabular-nums",
        signed && ["text-bad", "text-muted", "text-good"][direction + 1],
        className,
      )}
    >
      {direction < 0 ? "−" : signed && direction > 0 && "+"}
      {text}
    </span>
  );
}

/** Enough places for a column's smallest value to show three digits, within bounds. */
export function placesFor(values: readonly (DecimalText | undefined)[], least = 2, most = 8): number {
  const needed = values.map((value) => (value && Number(value) > 0 ? 2 - new Decimal(value).e : 0));
  return Math.min(most, Math.max(least, ...needed));
}

/** Among thousands of weights, most would read 0.00%. */
export const weightPlaces = ({ length }: readonly unknown[]): number => (length > 1000 ? 4 : length > 200 ? 3 : 2);

export function Moment({ at }: { at: Instant }): ReactNode {
  return (
    <time dateTime={isoInstant(at)} className="whitespace-nowrap">
      {formatInstant(at)}
    </time>
  );
}

/** A figure, and what it becomes. */
export function Move({
  from,
  to,
  ...look
}: { from?: DecimalText; to?: DecimalText } & Pick<FigureProps, "places" | "percent">): ReactNode {
  return (
    <>
      <Figure value={from} {...look} className="text-muted" />{" "}
      <span role="img" aria-label="becomes">
        →
      </span>{" "}
      <Figure value={to} {...look} />
    </>
  );
}
