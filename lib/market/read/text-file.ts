import { isAscii } from "node:buffer";
import { analyse } from "chardet";
import iconv from "iconv-lite";
import { Refusal } from "../../core/errors";
import { BLOCK_BYTES, fileAt, fileOf, type InputFile } from "./input";
import { LIMITS, tooLarge } from "./limits";

const OTHER_FORMATS = [
  ["PK\x03\x04", "is a workbook or an archive, not text. Save it as CSV"],
  ["\xd0\xcf\x11\xe0", "is an old .xls workbook, or has a password. Save it as .xlsx or CSV"],
  ["\x1f\x8b", "is compressed. Unpack it first"],
  ["%PDF-", "is a PDF, not a table. Export the data as CSV or .xlsx"],
] as const;
const WINDOWS = "windows-1252";
const PLAIN_SAMPLE_BYTES = 256;
/** What decoding makes of bytes that are in another encoding than the rest of their file. */
const GARBLED: Readonly<Record<string, RegExp>> = { "utf-8": /\uFFFD/, [WINDOWS]: /[ÂÃ][\xa0-\xbf]|â[€‚]/ };

export type Warn = (message: string) => void;

/** Only Unicode can be told for sure: among code pages, a few accents in a table of numbers are too little to go by. */
function encodingOf(file: InputFile, first: Buffer, named?: string): string {
  let sample = first.subarray(0, PLAIN_SAMPLE_BYTES);
  for (const block of file.blocks()) {
    if (isAscii(block)) continue;
    // An accent as a file's last byte would pass for the start of a longer character.
    sample = block.length < BLOCK_BYTES ? Buffer.concat([block, Buffer.from("\n")]) : block;
    break;
  }
  const unicode = analyse(sample).find(
    ({ name, confidence }) => (name === "UTF-8" && !named) || (name.startsWith("UTF") && confidence > 80),
  );
  return (unicode?.name ?? named ?? WINDOWS).toLowerCase();
}

/** Gives a file's text in blocks, with plain line ends, as often as asked. `named` is for one that is not Unicode. */
export function textOf(file: InputFile, warn: Warn, named?: string): () => Generator<string> {
  const refuse = (why: string): Refusal => new Refusal("invalid-input", `${file.name} ${why}.`);
  const [first = Buffer.alloc(0)] = file.blocks();
  const [, otherFormat] = OTHER_FORMATS.find(([mark]) => first.toString("latin1", 0, 8).startsWith(mark)) ?? [];
  if (otherFormat) throw refuse(otherFormat);
  if (named && !iconv.encodingExists(named))
    throw new Refusal("invalid-input", `There is no encoding "${named}". Expected one such as windows-1251.`);
  const encoding = encodingOf(file, first, named);
  if (/^utf-(16|32)/.test(encoding) && file.size % 2 === 1) throw refuse("is not a text file, or is cut off");
  if (encoding === WINDOWS && !named)
    warn(`${file.name} is not UTF-8, so it was read as Windows-1252. If names look wrong, give --encoding.`);

  return function* () {
    const decoder = iconv.getDecoder(encoding);
    let endedInReturn = false;
    const plain = (text: string, bytes: Buffer): string => {
      if (text.includes("\0")) throw refuse("is not a text file");
      const garbled = GARBLED[encoding]?.exec(text);
      if (garbled && !bytes.includes(garbled[0])) {
        const near = text.slice(Math.max(0, garbled.index - 30), garbled.index + 10).replace(/\s+/g, " ");
        throw refuse(`mixes UTF-8 with another encoding, near "${near.trim()}". Correct that, and save it as UTF-8`);
      }
      const own = endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
      endedInReturn = text.endsWith("\r");
      return own.includes("\r") ? own.replace(/\r\n?/g, "\n") : own;
    };
    for (const block of file.blocks()) yield plain(decoder.write(block), block);
    yield plain(decoder.end() ?? "", Buffer.alloc(0));
  };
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
  return [...textOf(fileOf(name, bytes), warn)()].join("");
}

export function readTextFile(name: string, maxBytes: number, warn: Warn): string {
  const file = fileAt(name);
  if (file.size > maxBytes) throw tooLarge(name, maxBytes);
  return [...textOf(file, warn)()].join("");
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
