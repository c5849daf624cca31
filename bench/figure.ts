export interface Amount {
  readonly value: number;
  readonly unit: "ms" | "MB" | "errors" | "holds" | "closes";
}

/** One measurement, beside what it is held against. */
export interface Figure {
  readonly name: string;
  readonly measured: Amount;
  readonly baseline: Amount & { readonly name: string };
  /** The most that measured over baseline may be. A figure with none is given for comparison only. */
  readonly atMost?: number;
}

export const ms = (value: number): Amount => ({ value, unit: "ms" });
export const megabytes = (bytes: number): Amount => ({ value: bytes / 1e6, unit: "MB" });

/** A figure whose target is an amount, and not a multiple of another measurement. */
export function withinBudget(name: string, measured: Amount, budget: number): Figure {
  return { name, measured, baseline: { name: "the budget", value: budget, unit: measured.unit }, atMost: 1 };
}

const written = ({ value, unit }: Amount): string =>
  `${value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 1 : 0 })} ${unit}`;
const ratioText = (ratio: number): string =>
  ratio > 0 && ratio < 0.2 ? `1/${Number((1 / ratio).toFixed(1))}` : String(Number(ratio.toFixed(2)));

export const COLUMNS = ["figure", "measured", "baseline", "which is", "ratio", "at most", "holds"];

export function cellsOf({ name, measured, baseline, atMost }: Figure): Record<string, string> {
  const cells = [
    name,
    written(measured),
    written(baseline),
    baseline.name,
    baseline.value > 0 ? ratioText(measured.value / baseline.value) : "",
    atMost === undefined ? "" : ratioText(atMost),
    atMost === undefined ? "" : measured.value <= atMost * baseline.value ? "yes" : "NO",
  ];
  return Object.fromEntries(COLUMNS.map((column, at) => [column, cells[at]!]));
}
