const [CODE_OF_QUOTE, CODE_OF_TILDE] = [34, 126];
const [UNCLOSED, TEXT_FOLLOWS] = [-1, -2];

const isPlain = (code: number): boolean => code > CODE_OF_QUOTE && code <= CODE_OF_TILDE;

/** A list of whole numbers that stays out of the garbage collector's way. */
class Offsets {
  length = 0;
  values = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/**
 * CSV text (RFC 4180) as rows of cells, without its empty rows. It notes only where each cell starts:
 * a parser that makes a string of every cell takes most of a calculation's time and memory.
 */
export class Grid {
  /** The rows with a quotation mark that is not closed, or that text follows. */
  readonly broken = new Set<number>();
  /** Where the first row starts that is not complete, if more text is to come. */
  readonly rest: { readonly offset: number; readonly line: number };
  /** For each row, the start of every cell, and then of the cell that would come next. */
  private readonly starts = new Offsets();
  private readonly firstCells = new Offsets();
  private readonly lines = new Offsets();

  constructor(
    private readonly text: string,
    private readonly separator: string,
    { line = 1, isLast = true, maxRows = Infinity } = {},
  ) {
    this.rest = this.scan(line, isLast, maxRows);
  }

  get length(): number {
    return this.lines.length;
  }

  line(row: number): number {
    return this.lines.values[row]!;
  }

  width(row: number): number {
    return this.firstCells.values[row + 1]! - this.firstCells.values[row]! - 1;
  }

  /** Trimmed, and empty where the row has no such cell. */
  cell(row: number, column: number): string {
    if (column >= this.width(row)) return "";
    const { text } = this;
    const at = this.firstCells.values[row]! + column;
    const start = this.starts.values[at]!;
    const end = this.starts.values[at + 1]! - 1;
    if (start === end) return "";
    if (isPlain(text.charCodeAt(start)) && isPlain(text.charCodeAt(end - 1))) return text.slice(start, end);
    const cell = text.slice(start, end).trim();
    return cell.charCodeAt(0) === CODE_OF_QUOTE ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
  }

  cells(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, at) => this.cell(row, at));
  }

  /** Whether the row has a value in `column` or a later one. */
  isFilledFrom(row: number, column: number): boolean {
    for (let at = column; at < this.width(row); at++) if (this.cell(row, at)) return true;
    return false;
  }

  private scan(firstLine: number, isLast: boolean, maxRows: number): Grid["rest"] {
    const { text, separator, starts, firstCells, lines } = this;
    const find = (mark: string, from: number): number => {
      const found = text.indexOf(mark, from);
      return found < 0 ? text.length : found;
    };
    // Each mark is looked for again only once it has been passed.
    let [nextSeparator, nextQuote] = [-1, -1];
    let [at, line] = [0, firstLine];
    firstCells.push(0);
    for (; at < text.length && lines.length < maxRows; line++) {
      const rowStart = at;
      const rowLine = line;
      let lineEnd = find("\n", at);
      let isBroken = false;
      while (at <= lineEnd) {
        starts.push(at);
        if (nextSeparator < at) nextSeparator = find(separator, at);
        if (nextQuote < at) nextQuote = find('"', at);
        let end = Math.min(nextSeparator, lineEnd);
        if (nextQuote < end && !text.slice(at, nextQuote).trim()) {
          end = this.endOfQuoted(nextQuote);
          if (end === UNCLOSED && !isLast) return { offset: rowStart, line: rowLine };
          if (end < 0) [end, isBroken] = [lineEnd, true];
          for (; lineEnd < end; line++) lineEnd = find("\n", lineEnd + 1);
        }
        at = end + 1;
      }
      if (lineEnd === text.length && !isLast) return { offset: rowStart, line: rowLine };
      starts.push(at);
      firstCells.push(starts.length);
      if (isBroken) this.broken.add(lines.length);
      const first = text.charCodeAt(rowStart);
      const isFilled = (isPlain(first) && first !== separator.charCodeAt(0)) || this.isFilledFrom(lines.length, 0);
      if (isFilled || isBroken) lines.push(rowLine);
      else starts.length = firstCells.values[--firstCells.length - 1]!;
    }
    return { offset: at, line };
  }

  /** Where the cell that a quotation mark opens comes to its end. */
  private endOfQuoted(opening: number): number {
    const { text, separator } = this;
    let at = text.indexOf('"', opening + 1);
    while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
    if (at < 0) return UNCLOSED;
    for (at++; at < text.length && text[at] !== separator && text[at] !== "\n"; at++) {
      if (text[at]!.trim()) return TEXT_FOLLOWS;
    }
    return at;
  }
}
