import { Decimal } from "../core/numbers/decimal";
import { capitalised, formatNumber, formatPercent } from "../core/numbers/format";
import { describeStep } from "../engine/models/holdings/guide";
import { DATE_NAMES, dateRule, describeDate, type DateRule } from "../engine/schedule/date-rule";
import { nameOf, type Measure } from "../engine/measures/measures";
import { groupingName, type Grouping } from "../engine/selection/groups";
import type { StepRule } from "../engine/step";
import { pairUp } from "./pairing";
import type { Methodology, Version } from "./schema";
import { DOCUMENT, isGroup, isPercent, itemOf, settingsOf, VERSION, type Shape } from "./shape";
import { choiceName, listed, sectionOf, stepName, termOf } from "./terms";

/** One version of an index's rules, with the header that it goes under. */
export interface Edition {
  readonly index: Methodology;
  readonly version: Version;
}

export interface Difference {
  readonly section: string;
  readonly text: string;
  /** Only "wording" can change no number and no approval. */
  readonly touches: "composition" | "calculation" | "policy" | "wording";
}

/** Keys whose values, wherever they stand, only explain. */
const PROSE = ["cites", "label"];

/** By the first keys of a setting. Whatever is not listed is taken to touch composition, as a new setting must be. */
const TOUCHES: Readonly<Record<string, Difference["touches"]>> = {
  name: "wording",
  summary: "wording",
  aliases: "wording",
  identifiers: "wording",
  guide: "wording",
  benchmark: "wording",
  rulings: "wording",
  // A family is reviewed and approved in one review cycle.
  family: "policy",
  policy: "policy",
  launch: "calculation",
  cessation: "calculation",
  variants: "calculation",
  "variants.name": "wording",
  "variants.summary": "wording",
  "variants.benchmark": "wording",
  "variants.aliases": "wording",
  "variants.identifiers": "wording",
  close: "calculation",
  "formula.rounding": "calculation",
};

/** Where the walk through two documents has come to. */
interface Place {
  /** From "index" or "version" on, with each step's kind. The keys of maps are data, and left out. */
  readonly keys: readonly string[];
  readonly shape: Shape | undefined;
  /** What it is called, such as "the time". */
  readonly noun: string;
  /** What it belongs to, such as " for the close". */
  readonly within: string;
  readonly currency: string;
}

/** Every way in which two editions differ, other than in a version's name, date and summary. */
export function describeDifferences(before: Edition, after: Edition): Difference[] {
  const top = { noun: "", within: "", currency: after.index.currency };
  const header = ({ index }: Edition): object => ({
    ...index,
    source: undefined,
    versions: undefined,
    overrides: undefined,
    variantOf: undefined,
  });
  const rules = ({ version }: Edition): object => ({ ...version, version: "", effective: "", summary: "" });
  return [
    ...compare(header(before), header(after), { ...top, keys: ["index"], shape: DOCUMENT }),
    ...compare(rules(before), rules(after), { ...top, keys: ["version"], shape: VERSION }),
  ];
}

function found({ keys }: Place, text: string): Difference {
  const [, first = "", second] = keys;
  const touches = PROSE.includes(keys.at(-1)!) ? "wording" : (TOUCHES[`${first}.${second}`] ?? TOUCHES[first]);
  return { section: sectionOf(first), text: capitalised(text), touches: touches ?? "composition" };
}

/** The same text for equal values, whatever the order of their keys. */
function fingerprint(value: unknown, ignored: readonly string[] = []): string {
  return JSON.stringify(value ?? null, (key, inner: unknown) => {
    if (ignored.includes(key)) return undefined;
    return isGroup(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner;
  });
}

function compare(before: unknown, after: unknown, place: Place): Difference[] {
  if (fingerprint(before) === fingerprint(after)) return [];
  if (place.shape?.kind === "list" && place.shape.mayBeOne) {
    const isList = Array.isArray(before) || Array.isArray(after);
    if (!isList) return compare(before, after, { ...place, shape: place.shape.item });
    const [was, is] = [before, after].map((value) => [value ?? []].flat() as Entry[]);
    return fingerprint(was) === fingerprint(is)
      ? [found(place, `${place.noun}${place.within} is written in another way, with the same limits.`)]
      : compareEntries(was!, is!, place);
  }
  if (isGroup(before) && isGroup(after) && place.shape?.kind !== "either") return compareGroups(before, after, place);
  const item = itemOf(place.shape)?.kind;
  if (place.shape?.kind === "list" && (item === "group" || item === "variants")) {
    return compareEntries((before ?? []) as Entry[], (after ?? []) as Entry[], place);
  }
  return [found(place, describeChange(before, after, place))];
}

type Entry = Record<string, unknown>;

function settingIn(place: Place, key: string, group: Entry): Place {
  if (place.shape?.kind === "map") return { ...place, shape: place.shape.item, noun: `${place.noun} for ${key}` };
  const keys = [...place.keys, key];
  const { noun, standsAlone } = termOf(keys);
  const shape = settingsOf(place.shape, group)[key];
  const owner = place.noun && ` ${place.noun.includes(" step") ? "in" : "for"} ${place.noun}${place.within}`;
  // "The cap in the cap step" would say it twice.
  return { ...place, keys, shape, noun, within: standsAlone || place.noun === `${noun} step` ? "" : owner };
}

function compareGroups(before: Entry, after: Entry, place: Place): Difference[] {
  const own = (group: Entry, key: string): unknown => (Object.hasOwn(group, key) ? group[key] : undefined);
  const isDate = place.keys.at(-2) === "schedule" && DATE_NAMES.some((name) => name === place.keys.at(-1));
  const [was, is] = isDate ? [before, after].map((rule) => describeDate(rule as DateRule)) : [];
  const told = was === is ? [] : Object.keys(dateRule.shape);
  // A setting that only the old variant has goes with it, and the change of variant has said so.
  const keys = place.shape?.kind === "variants" ? settingsOf(place.shape, after) : { ...after, ...before };
  return [
    ...(was === is ? [] : [found(place, `${place.noun} moves from “${was}” to “${is}”.`)]),
    ...Object.keys(keys)
      .filter((key) => !told.includes(key))
      .flatMap((key) => compare(own(before, key), own(after, key), settingIn(place, key, after))),
  ];
}

/** What tells an entry from the others of its list. */
function subjectOf({ ticker, label, fact, measure, month, from, by, named }: Entry): string | undefined {
  // Limits on groups are the one place where `by` is no measure.
  if (named) return groupingName(by as Grouping);
  const subject = ticker ?? label ?? fact ?? month ?? from ?? (measure && nameOf(measure as Measure));
  return typeof subject === "string" ? subject : undefined;
}

function compareEntries(before: Entry[], after: Entry[], list: Place): Difference[] {
  const { each = "entry" } = termOf(list.keys);
  const pairs = pairUp(before, after, [
    (entry) => fingerprint(entry, PROSE),
    (entry) => subjectOf(entry) && `${entry.step} ${subjectOf(entry)}`,
    // A screen on another fact is another rule, and reads best as one removed and one added.
    (entry) => (entry.step && subjectOf(entry) ? undefined : String(entry.step)),
  ]);
  return pairs.flatMap(({ before: was, after: is, beforeAt = 0, afterAt = 0, isMoved }) => {
    const entry = (is ?? was)!;
    const step = typeof entry.step === "string" ? entry.step : undefined;
    const subject = subjectOf(was ?? entry);
    const hasTwin = (is ? after : before).some((other) => other !== entry && other.step === step);
    const position = (is ? afterAt : beforeAt) + 1;
    const noun = step
      ? `the ${stepName(step).replace(/ an /, " ").replaceAll(" ", "-").toLowerCase()} step${subject ? ` on ${subject}` : hasTwin ? ` at position ${position}` : ""}`
      : subject
        ? `the ${each} “${subject}”`
        : `${each} ${position}`;
    const place = { ...list, keys: step ? [...list.keys, step] : list.keys, shape: itemOf(list.shape), noun };
    if (was && is) {
      const move = `${noun}${list.within} moves ${beforeAt === afterAt ? "in relation to the others" : `from position ${beforeAt + 1} to ${position}`}.`;
      return [...(isMoved ? [found(list, move)] : []), ...compare(was, is, place)];
    }
    const content = step
      ? describeStep(list.keys[1] as "selection" | "weighting", entry as unknown as StepRule, list.currency)
      : typeof entry.text === "string"
        ? entry.text
        : `${show(entry, place)}.`;
    const what = step
      ? is
        ? `a step is added at position ${position}`
        : `the step at position ${position} is removed`
      : `${noun}${list.within} is ${is ? "added" : "removed"}`;
    return [found(list, `${what}: ${content}`)];
  });
}

function describeChange(before: unknown, after: unknown, place: Place): string {
  const { none, says } = termOf(place.keys);
  const subject = place.noun + place.within;
  if (says && (before === true) !== (after === true)) {
    return says.replace("{}", after ? "now" : "no longer");
  }
  const isUnset = (value: unknown): boolean => (value === undefined || value === "") && !none;
  if (isUnset(before)) {
    return isGroup(after) && place.shape?.kind !== "either"
      ? `${subject} is new: ${show(after, place)}.`
      : `${subject} is set to ${show(after, place)}.`;
  }
  if (isUnset(after)) return `${subject} is removed (it was ${show(before, place)}).`;

  if (Array.isArray(before) && Array.isArray(after) && !isPercent(itemOf(place.shape))) {
    const pairs = pairUp<unknown>(before, after, [(item) => fingerprint(item)]);
    const gained = pairs.filter((pair) => pair.before === undefined).map((pair) => pair.after);
    const lost = pairs.filter((pair) => pair.after === undefined).map((pair) => pair.before);
    // A short list is best read whole, and so is one whose order has changed.
    if (Math.max(before.length, after.length) > 4 && !pairs.some(({ isMoved }) => isMoved)) {
      const moves = [
        gained.length > 0 && `gains ${show(gained, place)}`,
        lost.length > 0 && `loses ${show(lost, place)}`,
      ];
      return `${subject} ${moves.filter(Boolean).join(", and ")}.`;
    }
  }
  const isNumber = (value: unknown): value is Decimal | number => typeof value === "number" || Decimal.isDecimal(value);
  const isSize = isNumber(before) && isNumber(after) && !place.noun.includes("shift") && !place.noun.includes("rank");
  const verb = isSize ? (new Decimal(after).lessThan(before) ? "falls" : "rises") : "changes";
  return `${subject} ${verb} from ${show(before, place)} to ${show(after, place)}.`;
}

function show(value: unknown, place: Place): string {
  const { none = "none", isMoney } = termOf(place.keys);
  const { shape } = place;
  if (value === undefined) return none;
  if (Array.isArray(value)) {
    return listed(value.map((item) => show(item, { ...place, shape: itemOf(shape) }))) || "none";
  }
  if (Decimal.isDecimal(value)) {
    return isPercent(shape) ? formatPercent(value) : `${isMoney ? `${place.currency} ` : ""}${formatNumber(value)}`;
  }
  if (isGroup(value)) {
    if (shape?.kind === "either") return `${"fact" in value ? "the fact " : ""}${nameOf(value as Measure)}`;
    const parts = Object.entries(value)
      .filter(([key, inner]) => inner !== undefined && key !== "cites")
      .map(([key, inner]) => {
        const setting = settingIn(place, key, value);
        const name = shape?.kind === "map" ? key : termOf(setting.keys).label.toLowerCase();
        return `${name} ${isGroup(inner) ? `(${show(inner, setting)})` : show(inner, setting)}`;
      });
    return parts.join(", ") || "with no settings";
  }
  if (typeof value !== "string") return String(value);
  if (shape?.kind === "choice" || shape?.kind === "either") {
    return choiceName(value);
  }
  return /\s/.test(value) || PROSE.includes(place.keys.at(-1)!) ? `“${value.trim()}”` : value;
}
