import { getOrAdd } from "../../core/collections";
import { readAssetIds } from "./asset-ids";
import { currencyInCaptions, priceScaleInCaptions } from "./captions";
import { powerInto } from "./currency-text";
import { readDates } from "./dates";
import { splitUnit, type Unit } from "./headings";
import { meansBlank, scaled, splitNumber } from "./number-text";
import { readNumbers } from "./numbers";
import { givenUnit, unitOfText } from "./price-units";
import { askToType } from "./problems";
import type { Reader } from "./receiver";
import { checkedCode, withPlainFlag } from "./records";
import type { Row, Table } from "./table";
import { NAMING_FACTS } from "./tickers";

/** Among numbers these mean none. Among words they are words: NA is a region, and NV a state. */
const BLANK_OR_WORD = /^(N[ADV]|none|nil)$/i;
const FLAG = /^(true|false|yes|no)$/i;

/** Whether each fact's values are words, or numbers and flags, by those that can be only the one. */
function surveyFacts(table: Table): Map<string, "words" | "figures"> {
  const [names, values] = [table.heading("fact")!, table.heading("value")!];
  const sorts = new Map<string, "words" | "figures">();
  for (const row of table.rows()) {
    const [fact, cell] = [row.cell(names.at).toLowerCase(), row.cell(values.at).slice(0, 99)];
    if (!cell || meansBlank(cell) || sorts.get(fact) === "words") continue;
    sorts.set(fact, splitNumber(cell.replace(/%$/, "")) || FLAG.test(withPlainFlag(cell)) ? "figures" : "words");
  }
  return sorts;
}

/** "cash (USD m)" is the fact cash. */
function splitFact(text: string): Unit & { fact: string } {
  const [, name, inside] = /^(.+?) ?[([]([^)\]]+)[)\]]$/.exec(text) ?? [];
  const { rest, ...unit } = inside === "%" ? { scale: -2, rest: "" } : splitUnit(inside ?? "?");
  return name && !rest ? { ...unit, fact: name.toLowerCase() } : { fact: text.toLowerCase() };
}

export const readFacts: Reader = (table, receiver) => {
  const [dateAt, assetOf] = [readDates(table), readAssetIds(table, receiver)];
  const [factAt, textAt] = [table.requiredColumn("fact"), table.text("value")];
  const [unitAt, currencyAt, column] = [table.column("unit"), table.column("currency"), table.heading("value")!];
  let written: string | undefined;
  const numberAt = readNumbers(table, column, {
    skipText: true,
    takesPercent: true,
    onCurrency: (label) => (written = label),
  });
  const [names, wanted] = [new Map<string, ReturnType<typeof splitFact>>(), givenUnit(table)?.currency ?? "USD"];
  const [caption, scaleWords] = [currencyInCaptions(table, "price"), priceScaleInCaptions(table)];
  if (scaleWords && column.scale === undefined && !table.heading("unit"))
    throw table.mistake(
      table.header,
      `its title says "${scaleWords}", and not of which facts. Say it in a column "unit" instead`,
    );
  let sorts: ReturnType<typeof surveyFacts> | undefined;

  const valueAt = (row: Row, text: string, named: Unit): string => {
    const sort = /\p{L}/u.test(text) ? (sorts ??= surveyFacts(table)).get(factAt(row).toLowerCase()) : "figures";
    if (meansBlank(text)) return BLANK_OR_WORD.test(text) && sort !== "figures" ? text : "";
    written = undefined;
    const number = sort === "words" ? undefined : numberAt(row);
    if (!number) return withPlainFlag(text);

    const cell = unitAt(row) ?? "";
    const unit: Unit = /^(%|percent|pct)$/i.test(cell)
      ? { scale: -2 }
      : /^bps?$/i.test(cell)
        ? { scale: -4 }
        : splitUnit(cell);
    const label =
      written ??
      named.currency ??
      unit.currency ??
      unitOfText(currencyAt(row) ?? "").currency ??
      column.currency ??
      caption;
    const power = label ? powerInto(label, wanted) : 0;
    if (power === undefined)
      throw askToType(
        "unit",
        `${table.place(row)}: the value is in ${label}. A fact has no currency, and rules compare it as it stands: convert it to ${wanted}, or confirm that ${label} is meant.`,
      );
    const hasOwnScale = text.endsWith("%") || splitNumber(text)?.scale !== undefined || column.scale !== undefined;
    const shift = power + (hasOwnScale ? 0 : (named.scale ?? unit.scale ?? 0));
    return shift ? scaled(number, shift) : number;
  };

  return (row) => {
    const date = dateAt(row);
    const [asset, name, text = ""] = [assetOf(row, date), factAt(row), textAt(row)];
    const { fact, ...unit } = getOrAdd(names, name, () => splitFact(name));
    // 3M and 0388 are tickers.
    const value = NAMING_FACTS.includes(fact) ? checkedCode(table, row, fact, text) : valueAt(row, text, unit);
    if (asset) receiver.record("facts", { date, asset, fact, value }, row);
  };
};
