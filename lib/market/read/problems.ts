import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import { LIMITS } from "./limits";
import { SETTINGS, TEXT_SETTINGS, type Choice, type Mapping, type Setting, type TextSetting } from "./mapping";

const MAX_SHOWN = 20;
const MAX_OPTIONS_SHOWN = 6;

export interface BadRow {
  readonly file: string;
  readonly line: number;
  readonly cause: string;
}

/** Rows that cannot be read. Reading stops at the limit, so that many may not be all. */
export class BadRows extends Refusal {
  constructor(readonly rows: readonly BadRow[]) {
    const lines = rows.slice(0, MAX_SHOWN).map(({ file, line, cause }) => `${file}, line ${line}: ${cause}.`);
    const more = `${rows.length >= LIMITS.badRows ? "At least " : ""}${plural(rows.length - MAX_SHOWN, "more row")}`;
    super("invalid-input", [...lines, ...(rows.length > MAX_SHOWN ? [`${more} cannot be read.`] : [])].join("\n"));
  }
}

export interface Answer {
  readonly label: string;
  readonly mapping: Mapping;
}

export interface Question {
  readonly text: string;
  readonly answers: readonly Answer[];
  /** Set if the answer may also be typed. */
  readonly typed?: TextSetting;
  /** What is asked next. A command's refusal names it at once. */
  readonly alsoNeeds?: TextSetting;
}

/** A mapping as it is written on the command line. */
export function asOptions({ columns = {}, tickers = {}, ...settings }: Mapping): string {
  const word = (text: string): string => (/^[\w./=-]+$/.test(text) ? text : JSON.stringify(text));
  const pairs = (option: string, of: object): string[] =>
    Object.entries(of).map(([name, value]) => `--${option} ${word(`${name}=${value}`)}`);
  const plain = Object.entries(settings).map(([name, value]) => `--${name} ${word(value)}`);
  return [...plain, ...pairs("column", columns), ...pairs("ticker", tickers)].join(" ");
}

/** Something that the file leaves open, and that a person must answer. */
export class Unsettled extends Refusal {
  constructor(readonly question: Question) {
    const { text, answers, typed, alsoNeeds } = question;
    const options = answers.slice(0, MAX_OPTIONS_SHOWN).map(({ mapping }) => asOptions(mapping));
    if (typed) options.push(`--${typed} ${TEXT_SETTINGS[typed].example}`);
    const more = alsoNeeds ? `, and with --${alsoNeeds} ${TEXT_SETTINGS[alsoNeeds].example}` : "";
    super("invalid-input", `${text} Settle it with ${options.join(" or ")}${more}.`);
  }
}

export function askAbout<Name extends Setting>(name: Name, text: string, only?: readonly Choice<Name>[]): Unsettled {
  const answers = Object.entries(SETTINGS[name].choices)
    .filter(([value]) => !only || only.includes(value as Choice<Name>))
    .map(([value, label]) => ({ label, mapping: { [name]: value } }));
  return new Unsettled({ text, answers });
}

export const askToType = (typed: TextSetting, text: string, answers: readonly Answer[] = []): Unsettled =>
  new Unsettled({ text, answers, typed });

export const askForZone = (text: string): Unsettled =>
  askToType("zone", text, [{ label: "UTC", mapping: { zone: "UTC" } }]);

/** A few names in a sentence. */
export function listed(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map((name) => name.slice(0, 60));
  return names.length > most ? `${shown.join(", ")} and ${names.length - most} more` : shown.join(", ");
}
