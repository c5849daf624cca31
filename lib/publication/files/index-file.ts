import { Refusal } from "../../core/errors";
import { isAliveOn } from "../../engine/rules";
import { addDays, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import type { Methodology } from "../../methodology/schema";
import { reading, type Context, type Scope } from "../../platform/context";
import { readableIndex } from "../audience";
import { findClose, openClose } from "../constituents";
import { outlookFrom } from "../../calculation/outlook";
import { phaseOn } from "../running-phase";
import { closingFile, nextOpenFile, proFormaFile } from "./constituent-files";
import { eventsFile } from "./events-file";
import { levelsFile } from "./levels-file";
import type { Table } from "./table";
import type { Content, FileContext, FileRequest } from "./file-context";
import { FILE_KINDS, type FileKind } from "./terms";

const MAKERS: Record<FileKind, (source: FileContext) => Promise<Content>> = {
  levels: levelsFile,
  closing: closingFile,
  "next-open": nextOpenFile,
  "pro-forma": proFormaFile,
  events: eventsFile,
};

export async function readIndexFile(
  context: Context,
  ticker: string,
  kind: FileKind,
  { date, from, at }: FileRequest = {},
): Promise<Table> {
  const scope = await reading(context);
  const index = await readableIndex(scope, ticker);
  const close = await openClose(scope.db, index, date, { at });
  if (from && from > close.day)
    throw new Refusal("invalid-input", `from must not be later than the close asked for, which is of ${close.day}.`);
  return { name: `${index.ticker}-${kind}-${close.day}`, ...(await MAKERS[kind]({ scope, index, close, from, at })) };
}

/** The close that a date stands for, and the files that it has. */
export async function filesOfClose(
  scope: Scope,
  index: Methodology,
  date?: Day,
  at?: Instant,
): Promise<{ day: Day; kinds: FileKind[] }> {
  const { day } = await findClose(scope.db, index.ticker, date, { at });
  const { review } = await outlookFrom(scope, index, day, at);
  const has: Partial<Record<FileKind, boolean>> = {
    "pro-forma": (review ?? (await phaseOn(scope.db, index, day, at))) !== undefined,
    "next-open": isAliveOn(index, addDays(day, 1)),
  };
  return { day, kinds: FILE_KINDS.filter((kind) => has[kind] ?? true) };
}
