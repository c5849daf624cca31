import { InvalidArgumentError, Option } from "commander";
import { isDay, isMonth, type Day, type Month } from "../core/time/day";

export function dayArgument(text: string): Day {
  if (!isDay(text)) throw new InvalidArgumentError("Expected a date, such as 2025-06-30.");
  return text;
}

export function monthArgument(text: string): Month {
  if (!isMonth(text)) throw new InvalidArgumentError("Expected a month, such as 2025-06.");
  return text;
}

export function yearArgument(text: string): number {
  if (!isMonth(`${text}-01`)) throw new InvalidArgumentError("Expected a year, such as 2025.");
  return Number(text);
}

export const dataOption = (): Option =>
  new Option("--data <dir>", "a market folder; repeat it to add folders up").argParser(
    (folder, folders: string[] | undefined) => [...(folders ?? []), folder],
  );
