import { Temporal } from "temporal-polyfill";
import { getOrAdd } from "../../core/collections";
import { isDay } from "../../core/time/day";
import { readMoments, zoneOf } from "./dates";
import { askForZone } from "./problems";
import { quoted, type Column, type Row, type Table } from "./table";

const CLOCK = "([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d)(?:[.,](\\d+))?)?";
const ZONE = "Z|UTC|GMT|([+-])([01]\\d|2[0-3])(?::?([0-5]\\d))?";
const TIME = new RegExp(`^(\\d{4}-\\d\\d-\\d\\d)[T ]${CLOCK} ?(${ZONE})?$`, "i");

export const TIME_EXAMPLE = "2025-06-30T16:00:00+02:00";

/** An ISO 8601 time with an offset, restated in UTC. Digits past the microsecond are dropped. */
export function parseTime(text: string): string | undefined {
  const [, day = "", hour = "", minute, second = "00", fraction = "", zone, sign, hours, minutes = "0"] =
    TIME.exec(text) ?? [];
  if (!zone || !isDay(day)) return undefined;
  const ahead = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) : 0;
  return inUtc(`${day}T${hour.padStart(2, "0")}:${minute}:${second}`, fraction, ahead);
}

function inUtc(wall: string, fraction: string, ahead: number): string {
  const utc = ahead === 0 ? wall : new Date(Date.parse(`${wall}Z`) - ahead * 60_000).toISOString().slice(0, 19);
  const micros = fraction.slice(0, 6).padEnd(6, "0");
  // A template would keep every piece alive, at several times the memory.
  return [utc, ".", micros.endsWith("000") ? micros.slice(0, 3) : micros, "Z"].join("");
}

/** Minutes ahead of UTC, or nothing for a time that the clocks skipped or showed twice. */
function offsetIn(zone: string, wall: string): number | undefined {
  try {
    return (
      Temporal.PlainDateTime.from(wall).toZonedDateTime(zone, { disambiguation: "reject" }).offsetNanoseconds / 6e10
    );
  } catch {
    return undefined;
  }
}

/** Reads a column of moments, in UTC. A cell that holds none gives nothing. The date may have a column of its own. */
export function readTimes(table: Table, name: string): Column<string | undefined> {
  const heading = table.heading(name) ?? (name === "time" ? table.heading("date") : undefined);
  if (!heading) return () => undefined;
  const [timeAt, dateAt] = [table.column(heading), table.column("date")];
  const cellOf = (row: Row): string => {
    const cell = timeAt(row) ?? "";
    return cell[1] === ":" || cell[2] === ":" ? `${dateAt(row) ?? ""} ${cell}` : cell;
  };
  const momentAt = readMoments(table, name, cellOf);
  const zone = /utc|gmt/i.test(heading.text) ? "UTC" : zoneOf(table);
  const offsets = new Map<string, number | undefined>();
  return (row) => {
    const cell = cellOf(row);
    const time = cell && parseTime(cell);
    const moment = time || !cell ? undefined : momentAt(row);
    if (!moment) return time || undefined;
    if (moment.offset === undefined && !zone)
      throw askForZone(`${table.place(row)}: ${quoted(name, cell)}, which names no offset.`);
    // A workbook shows midnight as a bare date.
    if (!moment.clock && !table.isWorkbook) return undefined;
    const wall = `${moment.day}T${moment.clock ?? "00:00:00"}`;
    const offset = moment.offset ?? getOrAdd(offsets, wall.slice(0, 16), () => offsetIn(zone!, wall));
    return offset === undefined ? undefined : inUtc(wall, moment.fraction ?? "", offset);
  };
}
