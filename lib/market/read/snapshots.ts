import type { Day } from "../../core/time/day";
import { splitStamp } from "./date-text";
import { stemOf } from "./file-names";
import { askAbout, askToType } from "./problems";
import type { Column, Row, Table } from "./table";

// Dates that stand outside the rows: above the table, or as its headings.

const AS_OF = /\b(as (of|at|on)|date|datum|stand|stichtag|per|fecha|au|al|(close|prices?|holdings) (of|on|for))\b/i;
const OTHER_DATE =
  /incept|launch|auflage|creat|generat|download|print|export|erstellt|maturity|\b(run|from|start|next)\b/i;
const MOST_WORDS = 5;

/** The days of some dates, which together settle whether the day or the month comes first. */
export function daysOf(table: Table, texts: readonly string[]): (Day | undefined)[] {
  const stamps = texts.map(splitStamp);
  const telling = stamps.find((stamp) => stamp && !stamp.days["day-first"] !== !stamp.days["month-first"]);
  const shown = telling && (telling.days["day-first"] ? "day-first" : "month-first");
  const given = table.mapping.dates;
  const order =
    given === "year-first"
      ? given
      : (shown ?? given ?? (stamps.some((one) => one?.open?.hasPoints) ? "day-first" : undefined));
  const open = stamps.findIndex((stamp) => stamp?.days["day-first"] !== stamp?.days["month-first"]);
  if (!order && open >= 0)
    throw askAbout("dates", `${table.file}: "${texts[open]}" may have the day or the month first.`, [
      "day-first",
      "month-first",
    ]);
  return stamps.map((stamp) => stamp?.days[order ?? "day-first"]);
}

function datesIn(line: string): string[] {
  const words = line
    .slice(0, 200)
    .split(/[\s_()]+|:(?!\d\d)/)
    .filter(Boolean);
  const found: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const spans = Array.from({ length: MOST_WORDS }, (_, more) => words.slice(at, at + more + 1).join(" "));
    const count = spans.findIndex((text) => splitStamp(text) !== undefined);
    if (count >= 0) found.push(spans[count]!);
    at += Math.max(0, count);
  }
  return found;
}

export const statedDates = (captions: readonly string[]): string[] =>
  captions.filter((line) => AS_OF.test(line) && !OTHER_DATE.test(line)).flatMap(datesIn);

/** A row has its table's day, unless it is a total or a remark. A name with no price beside it is neither. */
export function onDay(table: Table, day: Day): Column<Day | undefined> {
  const isName = (row: Row): boolean => row.cells().filter(Boolean).length === 1 && (table.isWorkbook || row.width > 1);
  return (row) => ((table.isRemark(row) && !isName(row)) || table.repeatsHeader(row) ? undefined : day);
}

/** The day of a table that has no column of dates: from --date, or from a line such as "Holdings as of 3 March 2025". */
export function dayOfSnapshot(table: Table): Day {
  const { file, mapping, captions } = table;
  const days = new Set(daysOf(table, mapping.date ? [mapping.date] : statedDates(captions)));
  const [day] = days;
  if (day && days.size === 1) {
    if (!mapping.date) table.note(`it has no column of dates, and was read as of ${day}, as its title says.`);
    return day;
  }
  const seen = [...captions, stemOf(file).replace(/^.*?(?=(19|20)\d\d)/, "")].flatMap(datesIn);
  const certain = seen.map((text) => splitStamp(text)!).flatMap(({ days, open }) => (open ? [] : days["day-first"]!));
  const answers = [...new Set(certain)].map((date) => ({ label: date, mapping: { date } }));
  const cause = mapping.date
    ? `"${mapping.date}" is no date`
    : `the header on line ${table.header.line} has no date column`;
  throw askToType("date", `${file}: ${cause}.`, answers);
}
