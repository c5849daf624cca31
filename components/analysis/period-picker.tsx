import Form from "next/form";
import type { ReactNode } from "react";
import { KnownLink } from "@/components/indices/point-in-time";
import { Button } from "@/components/ui/button";
import { segmentsStyle, segmentStyle } from "@/components/ui/button-style";
import type { Day } from "@/lib/core/time/day";
import { RANGES, type Range } from "@/lib/calculation/periods";

interface PeriodPickerProps {
  readonly path: string;
  /** Absent where the period was chosen by its days. */
  readonly range?: Range;
  readonly from?: Day;
  readonly to?: Day;
  readonly min: Day;
  readonly max: Day;
  readonly knownAt?: string;
}

/** Puts a range, or two days, in the address. */
export function PeriodPicker({ path, range, from, to, min, max, knownAt }: PeriodPickerProps): ReactNode {
  const day = (name: string, label: string, value?: Day): ReactNode => (
    <input
      key={`${name} ${value}`}
      type="date"
      aria-label={label}
      defaultValue={value}
      className="control max-sm:flex-1 max-sm:px-1.5"
      {...{ name, min, max }}
    />
  );
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
      <nav aria-label="Period" className={segmentsStyle}>
        {RANGES.map((one) => (
          <KnownLink
            key={one}
            scroll={false}
            href={`${path}?range=${one}`}
            aria-current={one === range || undefined}
            className={segmentStyle(one === range)}
          >
            {one}
          </KnownLink>
        ))}
      </nav>
      <Form action={path} scroll={false} prefetch={false} className="flex items-center gap-2 max-sm:w-full">
        {day("from", "From the close of", from)}
        {day("to", "To the close of", to)}
        {knownAt && <input type="hidden" name="knownAt" value={knownAt} />}
        <Button type="submit">Show</Button>
      </Form>
    </div>
  );
}
