import { Temporal } from "temporal-polyfill";
import { Refusal } from "../../core/errors";
import { addDays, daysBetween, isDay, MS_PER_DAY, weekday, type Day } from "../../core/time/day";
import { isZone } from "../../core/time/instant";
import { certain, splitCount, splitStamp, type Count, type Order, type Stamp } from "./date-text";
import { meansBlank } from "./number-text";
import { askAbout, askForZone } from "./problems";
import { dayOfSnapshot, onDay } from "./snapshots";
import { leniently, quoted, type Column, type Row, type Table } from "./table";
import { detached } from "./text-file";
import { SERIAL_OF_1970 } from "./workbook";

const MAX_REMEMBERED = 100_000;

interface Moment extends Pick<Stamp, "clock" | "fraction" | "offset"> {
  readonly day: Day;
}

export function zoneOf({ mapping: { zone } }: Table): string | undefined {
  if (zone && !isZone(zone))
    throw new Refusal("invalid-input", `There is no time zone "${zone}". Expected one such as Europe/Berlin.`);
  return zone;
}

/** A spreadsheet that expects the other order takes only the dates that it can, and swaps their day and month. */
function isHalfConverted(stamps: readonly Stamp[]): boolean {
  const [left, taken] = [stamps.filter(({ open }) => open), stamps.filter(({ open }) => !open)];
  const dates = taken.map(({ days }) => days["day-first"]!);
  const others = left.flatMap(({ days }) => days["day-first"] ?? days["month-first"] ?? []);
  if (others.length === 0 || dates.some((day) => day.slice(8) > "12")) return false;
  if (left.some(({ days }) => days["day-first"] && days["month-first"])) return false;
  const spanWith = (days: readonly Day[]): number => {
    const all = [...days, ...others].sort();
    return daysBetween(all[0]!, all.at(-1)!);
  };
  const swapped = dates.map((day) => `${day.slice(0, 5)}${day.slice(8)}${day.slice(4, 7)}` as Day);
  return new Set(dates.map((day) => day.slice(5, 7))).size > 2 || spanWith(swapped) < spanWith(dates);
}

/** Where it could take them all, 3, 4 and 5 March have become the 3rd of March, April and May. */
function checkAllConverted(table: Table, at: number): void {
  if (!table.isWorkbook || table.mapping.dates || table.header.kind !== "prices") return;
  const days = [...new Set(table.sample.map((row) => row.cell(at)))];
  const places = new Set(days.map((day) => day.slice(0, 4) + day.slice(7)));
  if (days.length > 2 && days.every(isDay) && places.size === 1 && /-(0[2-9]|1[0-2])$/.test(days[0]!)) {
    const text = `${table.file}: its dates are all the same day of different months, as when a spreadsheet has swapped day and month. Use the file as it was downloaded, unless they are right.`;
    throw askAbout("dates", text, ["year-first"]);
  }
}

/** With two digits for the year, 25/01/02 and 25/01/03 could be days a year apart, but hardly are. */
function seemsYearFirst(stamps: readonly Stamp[]): boolean {
  const open = stamps.flatMap((stamp) => (stamp.open ? { ...stamp.open, day: stamp.days["year-first"] } : []));
  const changes = (part: "first" | "last"): number =>
    open.filter((one, at) => at > 0 && one[part] !== open[at - 1]![part]).length;
  const middleChanges = open.filter(
    ({ day }, at) => at > 0 && day?.slice(5, 7) !== open[at - 1]!.day?.slice(5, 7),
  ).length;
  return open.every(({ day }) => day) && changes("last") > Math.max(changes("first"), middleChanges);
}

/** Day first or month first is decided by the whole column, and never guessed. */
function settleOrder(table: Table, cellOf: (row: Row) => string): Order | undefined {
  const given = table.mapping.dates;
  const cells = new Set(table.sample.map(cellOf));
  const stamps = [...cells].flatMap((cell) => splitStamp(cell) ?? []);
  if (isHalfConverted(stamps)) {
    throw new Refusal(
      "invalid-input",
      `${table.file}: a spreadsheet has converted some of its dates and left the rest as text, which swaps day and month. Use the file as it was downloaded.`,
    );
  }
  if (given === "year-first") return given;
  if (seemsYearFirst(stamps)) {
    if (given) return given;
    throw askAbout("dates", `${table.file}: its dates have two digits for the year, which may come first or last.`);
  }
  let previous = "";
  for (const row of table.rows()) {
    const cell = cellOf(row);
    const days = cell === previous ? undefined : splitStamp((previous = cell))?.days;
    if (days && !days["day-first"] !== !days["month-first"]) return days["day-first"] ? "day-first" : "month-first";
  }
  return given ?? (stamps.some(({ open }) => open?.hasPoints) ? "day-first" : undefined);
}

function stampOf({ kind, whole, fraction }: Count, serialOf1970: number): Stamp | undefined {
  const moment =
    kind === "unix" ? whole * 1000 : Math.round((Number(`${whole}.${fraction}`) - serialOf1970) * MS_PER_DAY);
  const text = new Date(moment).toISOString();
  const [day, clock] = [text.slice(0, 10), text.slice(11, 19)];
  if (!isDay(day)) return undefined;
  if (kind === "unix") return { days: certain(day), clock, fraction, offset: 0 };
  return { days: certain(day), ...(fraction && { clock, fraction: text.slice(20, 23) }) };
}

/** Reads a column of dates or times. A cell that holds neither gives nothing. */
export function readMoments(table: Table, name: string, cellOf: (row: Row) => string): Column<Moment | undefined> {
  let settled: { order: Order | undefined } | undefined;
  // A stray number among written dates is a mistake, not a date.
  const first = table.sample.find((row) => splitStamp(cellOf(row)) ?? splitCount(cellOf(row)));
  const counts = first && !splitStamp(cellOf(first)) ? splitCount(cellOf(first))?.kind : undefined;

  const fromCount = (row: Row, cell: string): Stamp | undefined => {
    const count = splitCount(cell);
    if (!count || count.kind !== counts) return undefined;
    if (count.isRounded) throw table.mistake(row, `${quoted(name, cell)}, a Unix time that a spreadsheet has rounded`);
    const { serialOf1970 = SERIAL_OF_1970.from1900 } = table.sheet;
    const year = serialOf1970 === SERIAL_OF_1970.from1900 ? 1900 : 1904;
    if (counts === "serial") table.note(`its dates are a spreadsheet's serial numbers, and are counted from ${year}.`);
    return stampOf(count, serialOf1970);
  };

  return (row) => {
    const cell = cellOf(row);
    const stamp = splitStamp(cell) ?? (counts && fromCount(row, cell));
    if (!stamp) return undefined;
    const { days, open, ...time } = stamp;
    if (open) settled ??= { order: settleOrder(table, cellOf) };
    const order = settled?.order;
    table.settled.dates ??= order;
    if (!order && days["day-first"] !== days["month-first"]) {
      const query = `${table.place(row)}: ${quoted(name, cell)}, which may have the day or the month first.`;
      throw askAbout("dates", query, ["day-first", "month-first"]);
    }
    const day = days[order ?? "day-first"];
    return day && { day, ...time };
  };
}

/** A daily row belongs to the day that its stamp names, in whatever zone, unless the days' own zone is known. */
function inZone(moment: Moment, zone: string | undefined): Moment {
  if (!zone || moment.offset === undefined || (zone === "UTC" && moment.offset === 0)) return moment;
  const instant = Temporal.Instant.from(`${moment.day}T${moment.clock}Z`).subtract({ minutes: moment.offset });
  const local = instant.toZonedDateTimeISO(zone).toString();
  return { day: local.slice(0, 10) as Day, clock: local.slice(11, 19) };
}

/** A snapshot at midnight closes the day before. One from the middle of a day closes none. */
function closedBy({ day, clock = "00" }: Moment): Day | null {
  return clock < "01" ? addDays(day, -1) : clock >= "23:30" ? day : null;
}

/** Midnight east of Greenwich is the evening before in UTC, and makes a week run from Sunday to Thursday. */
function checkEvenings(table: Table, moments: readonly Moment[]): void {
  const evenings = moments.flatMap((one) => (one.offset === 0 && /^(1\d|2[0-3]):[03]0:00/.test(one.clock!) ? one : []));
  const weekdays = new Set(evenings.map(({ day }) => weekday(day)));
  if (weekdays.has(7) && weekdays.has(4) && !weekdays.has(5) && !weekdays.has(6))
    throw askForZone(`${table.file}: its times are in UTC, and look like midnight in another zone, a day later.`);
  const late = evenings.filter(({ clock }) => clock! >= "22");
  // A Friday with no Sunday shows that the days are as written.
  if (late.length > 0 && late.length === moments.length && !(weekdays.has(5) && !weekdays.has(7)))
    throw askForZone(
      `${table.file}: its times are late evening in UTC, which may be midnight in another zone, a day later.`,
    );
}

/** Days of UTC that were written out in an American zone fall on the evening before. */
function areMidnightsOfUtc(table: Table, moments: readonly Moment[]): boolean {
  const areAll =
    moments.length > 0 && moments.every((one) => one.offset! < 0 && inZone(one, "UTC").clock === "00:00:00");
  if (areAll) table.note("each of its times is midnight in UTC, and was read as that day. If not, give --zone.");
  return areAll;
}

/** Reads the day of each row: undefined where the cell holds none, and null for a snapshot that is no close. */
export function readDays(table: Table, areSnapshots = false, field = "date"): Column<Day | null | undefined> {
  const heading = table.heading(field);
  if (!heading) return onDay(table, dayOfSnapshot(table));
  const { at, word = "" } = heading;
  checkAllConverted(table, at);
  const momentAt = readMoments(table, field, (row) => row.cell(at));
  // CoinMarketCap's and CoinGecko's days are those of UTC.
  const said = zoneOf(table) ?? (/^(time(open|close)|snappedat)$/.test(word) ? "UTC" : undefined);
  const timed = said ? [] : table.sample.slice(0, 200).filter((row) => /:|^\d{9}/.test(row.cell(at)));
  const moments = timed.flatMap((row) => leniently(momentAt)(row) ?? []);
  checkEvenings(table, moments);
  const zone = said ?? (areMidnightsOfUtc(table, moments) ? "UTC" : undefined);
  const known = new Map<string, Day | null>();
  // Rows of one day mostly come together.
  let previous: string | undefined;
  let day: Day | null | undefined;
  return (row) => {
    const cell = row.cell(at);
    if (cell === previous) return day;
    let found = known.get(cell);
    if (found === undefined) {
      const moment = momentAt(row);
      if (!moment) return undefined;
      found = areSnapshots ? closedBy(inZone(moment, zone)) : inZone(moment, zone).day;
      if (known.size === MAX_REMEMBERED) known.clear();
      known.set(detached(cell), found);
    }
    previous = cell;
    return (day = found);
  };
}

export function notADate(table: Table, row: Row, field = "date"): Refusal {
  const cell = table.column(field)(row);
  return table.mistake(row, `${quoted(field, cell)}${cell ? ". Expected a date, such as 2025-06-30" : ""}`);
}

/** Reads a column in which every row must have a date. */
export function readDates(table: Table, field = "date"): Column<Day> {
  const dayAt = readDays(table, false, field);
  return (row) => {
    const day = dayAt(row);
    if (!day) throw notADate(table, row, field);
    return day;
  };
}

export function readOptionalDates(table: Table, field: string): Column<Day | undefined> {
  const [cellAt, dayAt] = [table.column(field), table.heading(field) && readDates(table, field)];
  return (row) => (meansBlank(cellAt(row) ?? "-") ? undefined : dayAt!(row));
}
