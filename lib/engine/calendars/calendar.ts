import { Refusal } from "../../core/errors";
import { addDays, weekday, yearOf, type Day } from "../../core/time/day";

export type DayStatus = "open" | "shortened" | "closed";

/** A calendar by rule, with the years for which the rule is known to hold. */
export interface CalendarRule {
  readonly years: readonly [first: number, last: number];
  /** Closed, unless said otherwise. */
  readonly weekends?: DayStatus;
  /** The weekdays of a year that are not full business days. */
  holidays(year: number): Iterable<readonly [Day, DayStatus]>;
}

export class Calendar {
  private readonly byYear = new Map<number, Map<Day, DayStatus>>();
  private readonly byDay = new Map<Day, DayStatus>();

  /** A calendar with no rule knows only the years that its corrections mention. */
  constructor(
    readonly name: string,
    private readonly rule: CalendarRule | undefined,
    private readonly corrections: ReadonlyMap<Day, DayStatus> = new Map(),
  ) {}

  status(day: Day): DayStatus {
    let status = this.byDay.get(day);
    if (!status) this.byDay.set(day, (status = this.workOut(day)));
    return status;
  }

  private workOut(day: Day): DayStatus {
    const holidays = this.holidaysOf(yearOf(day));
    return (
      this.corrections.get(day) ?? (weekday(day) > 5 ? (this.rule?.weekends ?? "closed") : holidays.get(day)) ?? "open"
    );
  }

  isBusinessDay(day: Day): boolean {
    return this.status(day) !== "closed";
  }

  /** The business day `count` business days after `day`, or before it if `count` is negative. */
  addBusinessDays(day: Day, count: number): Day {
    let reached = day;
    for (let left = Math.abs(count); left > 0;) {
      reached = addDays(reached, Math.sign(count));
      if (this.isBusinessDay(reached)) left--;
    }
    return reached;
  }

  private holidaysOf(year: number): Map<Day, DayStatus> {
    let holidays = this.byYear.get(year);
    if (holidays) return holidays;
    if (this.rule && year >= this.rule.years[0] && year <= this.rule.years[1]) {
      holidays = new Map(this.rule.holidays(year));
    } else if ([...this.corrections.keys()].some((day) => yearOf(day) === year)) {
      holidays = new Map();
    } else {
      const known = this.rule ? ` (its rules cover ${this.rule.years.join(" to ")})` : " (it is not built in)";
      throw new Refusal(
        "invalid-input",
        `The calendar ${this.name} does not know the year ${year}${known}. List that year's holidays in a holidays file.`,
      );
    }
    this.byYear.set(year, holidays);
    return holidays;
  }
}
