import type { Heading } from "./columns";
import { splitUnit } from "./headings";
import { askAbout } from "./problems";
import type { Table } from "./table";

// What titles and footnotes say of the numbers: "Prices in pence", "All figures in thousands".

const SUBJECTS = {
  price: /\b(prices?|clos(e|es|ing)|quot(es?|ed)|kurse?|preise?|cours|precios?)\b/i,
  cap: /\bm(arket|kt)?.?cap|kapitalisierung|capitali[sz]a/i,
  supply: /\b(shares|suppl(y|ies)|aktien|actions|acciones)\b/i,
  traded: /\b(volumes?|volumen|turnover|traded|umsatz)\b/i,
};
type Subject = keyof typeof SUBJECTS;

const POWERS = { ones: 0, hundreds: 2, thousands: 3, millions: 6, billions: 9 };
const SCALE =
  /(?<!\d ?)\b(thousands?|tausend|tsd|milliers|milli(on|ard)\w*|millones|mio|mrd|billions?|mn|bn|lakhs?|crores?)\b|(?<!\d)['’]000|\b000s|[$€£] ?[mk]\b/i;
const PER_MANY = /\b(per|je|pro) 1[,.]?00+\b/i;
const BEFORE_A_CURRENCY = /\b(?:currency|ccy|währung|devise|moneda|units?|in|en|prices?)\b|[([](?!c\))/gi;
/** Longer lines are small print. */
const LONGEST_CAPTION = 200;

/** The clauses that speak of the subject, or of none in particular. */
function clausesOn(table: Table, subject: Subject): string[] {
  return table.captions
    .filter(({ length }) => length <= LONGEST_CAPTION)
    .flatMap((line) => line.split(/[;,] |(?<=\w\w)\. /))
    .filter((clause) => SUBJECTS[subject].test(clause) || !Object.values(SUBJECTS).some((one) => one.test(clause)));
}

export function currencyInCaptions(table: Table, subject: Subject): string | undefined {
  for (const clause of clausesOn(table, subject)) {
    for (const { 0: lead, index } of clause.matchAll(BEFORE_A_CURRENCY)) {
      const words =
        clause
          .slice(index + lead.length)
          .replace(/\beuro[ -]?(area|zone|stoxx)/i, "area")
          .match(/[^\s:()[\]]+/g) ?? [];
      const units = [3, 2, 1].map((count) => splitUnit(words.slice(0, count).join(" ")));
      const found = units.find(({ currency, rest }) => currency && !rest);
      if (found) return found.currency;
    }
  }
  return undefined;
}

/** The words that suggest that prices or rates are not of one unit. "In millions" is meant of larger figures, if any. */
export function priceScaleInCaptions(table: Table): string | undefined {
  const hasLarger = table.header.columns.some(({ field = "" }) =>
    /^(supply|market_cap|volume|traded|size)/.test(field),
  );
  return clausesOn(table, "price")
    .map((clause) => PER_MANY.exec(clause) ?? (!hasLarger || SUBJECTS.price.test(clause) ? SCALE.exec(clause) : null))
    .find(Boolean)?.[0];
}

/** The column with the power of ten that an option or its heading gives. A caption's is asked about. */
export function withScale(table: Table, column: Heading, setting: Exclude<Subject, "price">): Heading {
  const given = table.mapping[setting];
  if (given) return { ...column, scale: POWERS[given] };
  if (column.scale !== undefined) return column;
  if (/\b(lots?|contracts?)\b|手/i.test(column.text))
    throw askAbout(setting, `${table.file}: "${column.text}" counts lots, and does not say how many units make one.`);
  if (/\bmil\b|\b00s?\)/i.test(column.text))
    throw askAbout(setting, `${table.file}: the scale of "${column.text}" is not known.`);
  const [scale] = clausesOn(table, setting).flatMap((clause) => SCALE.exec(clause)?.[0] ?? []);
  if (scale)
    throw askAbout(setting, `${table.file}: its title says "${scale}", which may be meant of "${column.text}".`);
  return column;
}
