import path from "node:path";
import AdmZip from "adm-zip";
import { SaxesParser } from "saxes";
import { Refusal } from "../../core/errors";
import { formatOf, spellCell, type CellFormat } from "./cell-formats";
import type { InputFile } from "./input";
import { counted, LIMITS, tooLarge } from "./limits";

// The libraries that read a whole workbook drop its number formats, which say 0005 or 640p, or are not synchronous.

const MAX_ROWS = 1_048_576;
const MAX_DEPTH = 100;
const XML_BLOCK_BYTES = 2 ** 20;
/** The serial number of 1970-01-01, in each of a workbook's two systems of dates. */
export const SERIAL_OF_1970 = { from1900: 25_569, from1904: 24_107 };

type Attributes = Readonly<Record<string, string>>;
interface Listener {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stands directly inside the tag. */
  close?(tag: string, text: string): void;
}
type Walk = (part: string, listener: Listener) => void;

export interface Worksheet {
  readonly name: string;
  readonly serialOf1970: number;
  /** Its cells between tabs, a row a line, with dates and numbers spelled as in a market folder. */
  text(): string;
}

const damaged = (name: string): Refusal =>
  new Refusal("invalid-input", `${name} is damaged or cut off. Open it in a spreadsheet, and save it again.`);

const unpacksTooLarge = (name: string): Refusal =>
  new Refusal(
    "invalid-input",
    `${name} unpacks to more than ${counted(LIMITS.workbookBytes / 1e6)} MB, the limit for a workbook. Save it as CSV.`,
  );

/** Gives each part by its path. Unpacking stops at the size that a part claims, so the claims can be trusted. */
function openZip(name: string, bytes: Buffer): (part: string) => Buffer | undefined {
  const orDamaged = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch {
      throw damaged(name);
    }
  };
  const entries = orDamaged(() => new AdmZip(bytes).getEntries());
  if (entries.reduce((total, { header }) => total + header.size, 0) > LIMITS.workbookBytes) throw unpacksTooLarge(name);
  const byPath = new Map(entries.map((entry) => [entry.entryName.replaceAll("\\", "/").toLowerCase(), entry]));
  return (part) => orDamaged(() => byPath.get(part.toLowerCase())?.getData());
}

function walkXml(name: string, bytes: Buffer, listener: Listener): void {
  const [parser, decoder] = [new SaxesParser({ position: false }), new TextDecoder()];
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  let [text, depth] = ["", 0];
  parser.on("opentag", (tag) => {
    if (++depth > MAX_DEPTH) throw damaged(name);
    text = "";
    listener.open?.(local(tag.name), tag.attributes as Attributes);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("closetag", (tag) => {
    depth--;
    listener.close?.(local(tag.name), text);
  });
  parser.on("error", () => {
    throw damaged(name);
  });
  for (let at = 0; at < bytes.length; at += XML_BLOCK_BYTES)
    parser.write(decoder.decode(bytes.subarray(at, at + XML_BLOCK_BYTES), { stream: true }));
  parser.close();
}

function readStrings(walk: Walk): string[] {
  const strings: string[] = [];
  let [runs, isPhonetic] = ["", false];
  walk("xl/sharedStrings.xml", {
    open: (tag) => (isPhonetic ||= tag === "rPh"),
    close(tag, text) {
      if (tag === "t" && !isPhonetic) runs += text;
      if (tag === "rPh") isPhonetic = false;
      if (tag !== "si") return;
      strings.push(runs);
      runs = "";
    },
  });
  return strings;
}

/** The format of each cell style. */
function readFormats(walk: Walk): CellFormat[] {
  const [codes, styles] = [new Map<number, string>(), [] as CellFormat[]];
  let isCellStyle = false;
  walk("xl/styles.xml", {
    open(tag, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (tag === "numFmt") codes.set(id, formatCode.slice(0, 255));
      if (tag === "cellXfs") isCellStyle = true;
      if (tag === "xf" && isCellStyle) styles.push(formatOf(id, codes.get(id)));
    },
    close: (tag) => (isCellStyle &&= tag !== "cellXfs"),
  });
  return styles;
}

const columnOf = (reference: string): number =>
  [...reference.slice(0, 8).replace(/\d/g, "")].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) -
  1;

function readCells(
  name: string,
  walk: (listener: Listener) => void,
  spell: (cell: Attributes, stored: string) => string,
): string {
  const lines: string[] = [];
  let [cells, cell, value, column] = [[] as string[], {} as Attributes, "", -1];
  let [size, widest, isUncalculated] = [0, 0, false];
  walk({
    open(tag, attributes) {
      if (tag === "row") {
        const number = Number(attributes.r ?? lines.length + 1);
        if (!Number.isInteger(number) || number <= lines.length || number > MAX_ROWS) throw damaged(name);
        [lines.length, cells, column] = [number - 1, [], -1];
      } else if (tag === "c") {
        [cell, value, isUncalculated] = [attributes, "", false];
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        if (column < 0 || column >= LIMITS.columns) throw damaged(name);
      }
    },
    close(tag, text) {
      if (tag === "v" || tag === "t") value += text;
      else if (tag === "f") isUncalculated = cell.t !== "str";
      else if (tag === "c" && (value || isUncalculated)) {
        const spelled = value ? spell(cell, value) : "a formula that was never calculated";
        cells[column] = spelled.slice(0, LIMITS.cellLength + 1).replace(/[\t\r\n]/g, " ");
      } else if (tag === "row") {
        widest = Math.max(widest, cells.length);
        lines.push(cells.map((one) => (one.includes('"') ? `"${one.replaceAll('"', '""')}"` : one)).join("\t"));
        if ((size += lines.at(-1)!.length) > LIMITS.workbookBytes) throw unpacksTooLarge(name);
      }
    },
  });
  // A CSV file that was opened with the wrong separator has each of its lines in one cell.
  const unquoted = (line: string): string => (line.startsWith('"') ? line.slice(1, -1).replaceAll('""', '"') : line);
  return (widest === 1 ? lines.map(unquoted) : lines).join("\n");
}

/** The visible sheets of an .xlsx workbook. */
export function readWorkbook(file: InputFile): Worksheet[] {
  const { name } = file;
  if (file.size > LIMITS.workbookBytes) throw tooLarge(name, LIMITS.workbookBytes);
  const partAt = openZip(name, Buffer.concat([...file.blocks()]));
  const walk: Walk = (part, listener) => {
    const bytes = partAt(part);
    if (bytes) walkXml(name, bytes, listener);
  };
  if (!partAt("xl/workbook.xml"))
    throw new Refusal(
      "invalid-input",
      `${name} is an archive, not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`,
    );

  const targets = new Map<string | undefined, string>();
  walk("xl/_rels/workbook.xml.rels", {
    open: (_, { Id, Target = "" }) => targets.set(Id, path.posix.resolve("/xl", Target).slice(1)),
  });
  const titles = new Map<string, string>();
  let serialOf1970 = SERIAL_OF_1970.from1900;
  walk("xl/workbook.xml", {
    open(tag, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) serialOf1970 = SERIAL_OF_1970.from1904;
      if (tag !== "sheet" || /hidden/i.test(attributes.state ?? "")) return;
      const [, id] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
      titles.set(targets.get(id) ?? "", attributes.name ?? "");
    },
  });

  const [strings, formats] = [readStrings(walk), readFormats(walk)];
  const spell = ({ t: type = "n", s: style = "0" }: Attributes, stored: string): string => {
    if (type === "s") return strings[Number(stored)] ?? "";
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    if (type !== "n") return stored;
    return spellCell(stored, formats[Number(style)], serialOf1970);
  };
  return [...titles].map(([part, title]) => ({
    name: title,
    serialOf1970,
    text: () => readCells(name, (listener) => walk(part, listener), spell),
  }));
}
