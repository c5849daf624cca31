import { Refusal } from "../../../core/errors";
import { applyDividend, applyOffer, type ExPrice, type PricedAction } from "../../actions/corporate-actions";
import { admitsFork, applyFork, pendingFork } from "../../actions/fork";
import { applySpinOff } from "../../actions/spin-off";
import { applySplit, applyStockDividend } from "../../actions/split";
import { inOrderOfEffect } from "../../actions/terms";
import { taxRate, withholdingRule } from "../../actions/withholding";
import { inPriceCurrency } from "../../market/event-amounts";
import type { CorporateAction } from "../../market/records";
import { ZERO, type Decimal } from "../../../core/numbers/decimal";
import { toDecimal } from "../../../core/numbers/fixed";
import type { Warning } from "../../review/reason";
import { priceTermsOn, versionOn } from "../../rules";
import { addDays } from "../../../core/time/day";
import type { DayInputs } from "./close";
import type { Adjustment, Book, Change, Holding } from "./holdings";
import { lastClose } from "../../pricing/last-close";

/** Applies the events whose ex-date is the day. None of them touches the divisor. */
export function beforeOpen(inputs: DayInputs, yesterday: Book): { book: Book; changes: Change[]; warnings: Warning[] } {
  const { index, market, day } = inputs;
  const events = market.eventsOn(day);
  if (events.length === 0) return { book: yesterday, changes: [], warnings: [] };
  const rules = versionOn(index, day);
  const terms = priceTermsOn(index, day);
  const changes: Change[] = [];
  const warnings: Warning[] = [];
  const exPrices = new Map<string, ExPrice>();
  let book = yesterday;

  const atLastClose = (event: CorporateAction, apply: (before: ExPrice) => PricedAction): Adjustment | undefined => {
    const { asset } = event;
    const last = lastClose(market, asset, addDays(day, -1), terms);
    if (!last) {
      throw new Refusal(
        "invalid-input",
        `${asset} has no price before its ${event.event.replace("_", " ")} of ${day}, so that cannot be applied. Give its last close.`,
      );
    }
    const price = toDecimal(last.value);
    const { ex, adjustment } = apply(exPrices.get(asset) ?? { price, reinvestedAt: price });
    exPrices.set(asset, ex);
    return adjustment;
  };

  const adjustmentFor = (event: CorporateAction, holding: Holding): Adjustment | undefined => {
    switch (event.event) {
      case "dividend":
      case "special_dividend": {
        const tax = taxOn(event, inputs, warnings);
        if (!tax && !lastClose(market, event.asset, addDays(day, -1), terms)) return undefined;
        return atLastClose(event, (before) =>
          applyDividend(book.holdings, inPriceCurrency(market, event), before, tax),
        );
      }
      case "buyback":
      case "rights":
        return atLastClose(event, (before) => applyOffer(book.holdings, inPriceCurrency(market, event), before));
      case "spin_off":
        return applySpinOff(book.holdings, holding, event);
      case "fork":
        if (!admitsFork(rules.forks, event, { market, assume: rules.assume })) return undefined;
        book = { ...book, forks: [...book.forks, ...pendingFork(rules.forks, book.holdings, event, market, day)] };
        return applyFork(book.holdings, holding, event);
      case "stock_dividend":
        return applyStockDividend(book.holdings, event);
      default:
        return applySplit(book.holdings, event);
    }
  };

  for (const event of inOrderOfEffect(events)) {
    const holding = book.holdings.find(({ asset }) => asset === event.asset);
    const adjustment = holding && adjustmentFor(event, holding);
    if (!adjustment) continue;
    changes.push({ ...adjustment, day, timing: "open", divisorBefore: book.divisor, divisor: book.divisor });
    book = { ...book, holdings: adjustment.holdings };
  }
  return { book, changes, warnings };
}

/** The rate at which the index is taxed on a dividend, or nothing if it does not reinvest it. */
function taxOn(
  { asset, event }: CorporateAction,
  { index, market, day }: DayInputs,
  warnings: Warning[],
): Decimal | undefined {
  const { returnType = "price" } = index;
  if (returnType === "gross") return ZERO;
  if (returnType === "price" && event === "dividend") return undefined;
  const { corporateActions, assume } = versionOn(index, day);
  const rule = corporateActions?.withholding ?? withholdingRule.parse({});
  const rate = taxRate(rule, { market, assume }, asset, day);
  if (rate) return rate;
  // A price index whose rules give no table of rates has not said that it is taxed.
  if (returnType === "price" && rule.countries.length === 0) {
    const text = `No rate of withholding tax is known for ${asset}, so its special dividend is reinvested in full.`;
    warnings.push({ code: "no-tax-rate", asset, text });
    return ZERO;
  }
  const { country } = market.asset(asset);
  throw new Refusal(
    "invalid-input",
    `The ${event.replace("_", " ")} of ${asset} is reinvested after tax, and no rate of withholding tax is known. Give the fact ${rule.fact}, ${country ? `a rate for ${country} in corporateActions.withholding` : "its country"}, or assume: { ${rule.fact}: 0% } in the methodology.`,
  );
}
