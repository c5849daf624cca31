import { actionOf } from "../../engine/actions/terms";
import type { CorporateActionKind, CorporateAction } from "../../engine/market/records";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { currencyInCaptions } from "./captions";
import type { Heading } from "./columns";
import { combined, isCurrencyCode, powerInto } from "./currency-text";
import { scaled } from "./number-text";
import { readNumbers } from "./numbers";
import { readUnits } from "./price-units";
import { quoted, type Row, type Table } from "./table";

// An event's ratio and amount, as issuers and vendors write them.

const PAIR =
  /^(\d{1,9}(?:[.,]\d{1,2}|\.\d{4,9})?)[ -]?(:|\/|for|für|pour|por)[ -]?(\d{1,9}(?:[.,]\d{1,2}|\.\d{4,9})?)$/i;
/** A per cent of a split could be the units after it, or the extra ones. */
const isInPerCent = (event: CorporateActionKind): boolean => actionOf({ event }).terms.ratio?.perCent === true;
/** The engine sees in the prices if a larger split is the wrong way round. */
const PLAIN_REVERSE_SPLIT = 0.8;

const normal = (value: DecimalText | undefined): DecimalText | undefined => value && new Decimal(value).toFixed();

/** Some markets put the units held before the colon, and others the new ones. */
function hasPlainDirection(kind: CorporateActionKind, ratio: Decimal): boolean {
  if (kind === "split") return ratio.greaterThanOrEqualTo(1) || ratio.lessThanOrEqualTo(PLAIN_REVERSE_SPLIT);
  return isInPerCent(kind) ? ratio.lessThanOrEqualTo(1) : ratio.equals(1);
}

/** Reads ratios such as 1.5, "3 for 2", "1/4", "1:10" and "5%". */
export function readRatios(
  table: Table,
  column: Heading | undefined,
): (row: Row, kind: CorporateActionKind) => DecimalText | undefined {
  if (!column) return () => undefined;
  const [cellAt, numberAt] = [table.column(column), readNumbers(table, column, { takesPercent: true })];
  return (row, kind) => {
    const cell = cellAt(row)?.normalize("NFKC").replace("⁄", "/") ?? "";
    const refusal = (advice: string): Error => table.mistake(row, `${quoted(table.nameOf(column), cell)}. ${advice}`);
    if (cell.endsWith("%") && !isInPerCent(kind))
      throw refusal('Expected the units for each unit held, such as 1.5 or "3 for 2"');
    const [, first, mark, second] = PAIR.exec(cell) ?? [];
    if (!first || !second) return normal(numberAt(row));
    const ratio = new Decimal(first.replace(",", ".")).dividedBy(second.replace(",", "."));
    if (!ratio.isFinite()) throw refusal("The units held must be above zero");
    // Yahoo's own heading settles it.
    if (mark === ":" && column.word !== "stocksplits" && !hasPlainDirection(kind, ratio))
      throw refusal(
        `It can be read either way round. Write the new units for those held: "${first} for ${second}" or "${second} for ${first}"`,
      );
    return ratio.toFixed();
  };
}

export type Money = Pick<CorporateAction, "amount" | "currency">;

/** An amount in its asset's currency where that takes no exchange rate, and otherwise with its own. */
function moneyOf(amount: DecimalText, label: string, own: string | undefined): Money | undefined {
  const power = own || !isCurrencyCode(label.slice(0, 3)) ? powerInto(label, own ?? "USD") : undefined;
  if (power !== undefined) return { amount: scaled(amount, power) };
  if (label === "$") return { amount, currency: "USD" };
  if (isCurrencyCode(label)) return { amount, currency: label };
  return isCurrencyCode(label.slice(0, 3)) ? { amount: scaled(amount, -2), currency: label.slice(0, 3) } : undefined;
}

/** What an amount comes to that stands beside a price, and says nothing of its own currency. */
export type BesidePrice = (row: Row, column: Heading, amount: DecimalText) => DecimalText;

/** Reads amounts whose currency may stand beside the number, in the heading, a column or a caption. `own` is the asset's. */
export function readMoney(
  table: Table,
  column: Heading | undefined,
  besidePrice?: BesidePrice,
): (row: Row, own: string | undefined) => Money {
  if (!column) return () => ({});
  let sign: string | undefined;
  const amountAt = readNumbers(table, column, { onCurrency: (label) => (sign = label) });
  const unitsAt = besidePrice ? [] : [readUnits(table, "currency"), readUnits(table, "unit")];
  const caption = besidePrice ? undefined : currencyInCaptions(table, "price");
  return (row, own) => {
    sign = undefined;
    const written = amountAt(row);
    if (!written) return {};
    const units = unitsAt.flatMap((unitAt) => unitAt(row) ?? []);
    const amount = scaled(written, units.find(({ scale }) => scale)?.scale ?? 0);
    const labels = [column, ...units, { currency: sign }].flatMap(({ currency }) => currency ?? []);
    const said = labels.reduce<string | undefined>((all, one) => all && combined(all, one), labels[0]);
    if (labels.length > 0 && !said) throw table.mistake(row, `the amount is said to be in ${labels.join(" and in ")}`);
    // A column of currencies may say GBP of pence, but a sign speaks for itself.
    const label = said && caption && !sign ? (combined(said, caption) ?? said) : (said ?? caption);
    if (!label) return { amount: besidePrice && amount !== "0" ? besidePrice(row, column, amount) : amount };
    const money = moneyOf(amount, label, own);
    if (money) return money;
    throw table.mistake(
      row,
      `the amount is in ${label}, which could be several currencies. Give its code under currency`,
    );
  };
}
