import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { fileAt, fileOf, type InputFile } from "./input";
import { LIMITS, tooLarge } from "./limits";

const OTHER_FORMATS = [
  ["PK\x03\x04", "is a workbook or an archive, not text. Save it as CSV"],
  ["\xd0\xcf\x11\xe0", "is an old .xls workbook, or has a password. Save it as .xlsx or CSV"],
  ["\x1f\x8b", "is compressed. Unpack it first"],
  ["%PDF-", "is a PDF, not a table. Export the data as CSV or .xlsx"],
] as const;
const LONGEST_CHARACTER = 4;

export type Warn = (message: string) => void;

function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32be";
  if (a && b === 0) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b) ? "utf-16be" : undefined;
}

/** One pasted character must not garble the rest, so whatever is valid UTF-8 is read as that. */
function decodeMixed(bytes: Buffer): string {
  const known = new Map<string, string>();
  const decode = (run: Buffer): string => (isUtf8(run) ? run.toString() : iconv.decode(run, "windows-1252"));
  return bytes
    .toString("latin1")
    .replace(/[\x80-\xff]+/g, (run) => getOrAdd(known, run, () => decode(Buffer.from(run, "latin1"))));
}

function* decodeUtf8(file: InputFile, warn: Warn): Generator<string> {
  const decode = (bytes: Buffer): string => {
    if (isAscii(bytes)) return bytes.toString("latin1");
    if (isUtf8(bytes)) return bytes.toString();
    warn(`${file.name} is not UTF-8, so it was read as Windows-1252. If names look wrong, give --encoding.`);
    return decodeMixed(bytes);
  };
  let rest: Buffer = Buffer.alloc(0);
  for (const block of file.blocks()) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, block]) : block;
    // A block may end inside a character, whose first byte is then among its last few.
    const tail = Math.max(0, bytes.length - LONGEST_CHARACTER);
    const start = bytes.subarray(tail).findLastIndex((byte) => byte >= 0xc0);
    const end = start < 0 ? bytes.length : tail + start;
    rest = bytes.subarray(end);
    yield decode(bytes.subarray(0, end));
  }
  yield decode(rest);
}

function* decodeAs(file: InputFile, encoding: string): Generator<string> {
  if (!iconv.encodingExists(encoding))
    throw new Refusal("invalid-input", `There is no encoding "${encoding}". Expected one such as windows-1251.`);
  const decoder = iconv.getDecoder(encoding);
  for (const block of file.blocks()) yield decoder.write(block);
  yield decoder.end() ?? "";
}

/** A file's text in blocks, with plain line ends. `encoding` is for a file that does not mark its own. */
export function* textBlocks(file: InputFile, warn: Warn, encoding?: string): Generator<string> {
  const [first = Buffer.alloc(0)] = file.blocks();
  const start = first.toString("latin1", 0, 8);
  const [, otherFormat] = OTHER_FORMATS.find(([mark]) => start.startsWith(mark)) ?? [];
  if (otherFormat) throw new Refusal("invalid-input", `${file.name} ${otherFormat}.`);
  const wide = wideEncoding(first);
  if (wide && file.size % 2 === 1)
    throw new Refusal("invalid-input", `${file.name} is not a text file, or is cut off.`);
  const named = wide ?? (start.startsWith("\xef\xbb\xbf") ? undefined : encoding);

  let [isFirst, endedInReturn] = [true, false];
  for (let text of named ? decodeAs(file, named) : decodeUtf8(file, warn)) {
    if (text.includes("\0")) throw new Refusal("invalid-input", `${file.name} is not a text file.`);
    if (text.startsWith(isFirst ? "\uFEFF" : "\n") && (isFirst || endedInReturn)) text = text.slice(1);
    [isFirst, endedInReturn] = [false, text.endsWith("\r")];
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}

/** A spreadsheet that took each line for one cell saves it again in quotation marks. */
export function* unwrapped(blocks: Iterable<string>): Generator<string> {
  const unwrap = (text: string): string =>
    text.replace(/^"(.*)";*$/gm, (_, line: string) => line.replaceAll('""', '"'));
  const isWrapped = (line: string): boolean =>
    /^"[^"]*";*$/.test(line.replaceAll('""', "")) && /[,;\t]/.test(line.replace(/;*$/, ""));
  let [wraps, rest] = [undefined as boolean | undefined, ""];
  for (const block of blocks) {
    wraps ??=
      block.includes("\n") &&
      block.split("\n", 20).slice(0, -1).filter(Boolean).every(isWrapped) &&
      isWrapped(block.split("\n", 1)[0]!);
    if (!wraps) yield block;
    else {
      // The last line may go on in the next block.
      const text = rest + block;
      const end = text.length > LIMITS.rowLength ? text.length : text.lastIndexOf("\n") + 1;
      yield unwrap(text.slice(0, end));
      rest = text.slice(end);
    }
  }
  if (rest) yield unwrap(rest);
}

export function decodeText(name: string, bytes: Uint8Array, warn: Warn): string {
  return [...textBlocks(fileOf(name, bytes), warn)].join("");
}

export function readTextFile(name: string, maxBytes: number, warn: Warn): string {
  const file = fileAt(name);
  if (file.size > maxBytes) throw tooLarge(name, maxBytes);
  return [...textBlocks(file, onceEach(warn))].join("");
}

/** A file is read more than once, and says each thing once. */
export function onceEach(warn: Warn): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

/** A copy of a cell's text. The cell itself keeps the whole block alive that it was cut from. */
export const detached = (text: string): string => Buffer.from(text).toString();
