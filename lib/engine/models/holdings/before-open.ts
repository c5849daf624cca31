import { invariant, Refusal } from "../../../core/errors";
import { ONE } from "../../../core/numbers/decimal";
import { formatPercent, plural } from "../../../core/numbers/format";
import { daysBetween, later } from "../../../core/time/day";
import { accrualRate, DAYS_A_YEAR, type AccrualRule } from "../../actions/accrual";
import { pendingFork } from "../../actions/fork";
import type { ActionCause } from "../../actions/kinds";
import { actionOf, inOrderOfEffect } from "../../actions/terms";
import { treatmentOf } from "../../actions/treatment";
import type { Warning } from "../../review/reason";
import { applyAction } from "./apply-action";
import { hasClose, type DayInputs } from "./close";
import { scaled, type Book, type Change } from "./holdings";
import { Morning, type DueDividend, type Repricing } from "./morning";
import { holdingsRulesOn } from "./rules";

export interface Opening {
  readonly book: Book;
  readonly changes: Change[];
  readonly warnings: Warning[];
  readonly repricings: readonly Repricing[];
  /** The cash that the day's level counts. */
  readonly dividends: readonly DueDividend[];
}

function accrualOn(inputs: DayInputs): AccrualRule | undefined {
  const { accrual } = holdingsRulesOn(inputs.index, inputs.day);
  return accrual && (inputs.index.returnType ?? "price") !== "price" && hasClose(inputs) ? accrual : undefined;
}

/** Whether anything can happen to an index before the day's open. A day is only a level if nothing can. */
export const hasMorning = (inputs: DayInputs): boolean =>
  inputs.market.eventsOn(inputs.day).length > 0 || accrualOn(inputs) !== undefined;

/** Applies the corporate actions whose ex-date is the day, and then what has accrued since the last close. */
export function beforeOpen(inputs: DayInputs, yesterday: Book): Opening {
  if (!hasMorning(inputs)) return { book: yesterday, changes: [], warnings: [], repricings: [], dividends: [] };
  const { index, market, day } = inputs;
  const [rules, morning, warnings] = [holdingsRulesOn(index, day), new Morning(inputs, yesterday), [] as Warning[]];
  const { held } = morning;
  let book = yesterday;

  for (const event of inOrderOfEffect(market.eventsOn(day))) {
    const [action, holding] = [actionOf(event), held.get(event.asset)];
    invariant("order" in action, "it acts before the open");
    const known = event.other && held.get(event.other);
    const text = holding && applyAction(action, { ...inputs, rules, morning, holding, event, warnings });
    if (!text) continue;
    morning.record(action.cause as ActionCause, text);
    if (action.category === "fork") {
      book = { ...book, forks: [...book.forks, ...pendingFork(rules.forks, known ? [known] : [], event, market, day)] };
    } else if (action.category === "spin-off" && !known && treatmentOf(rules).spinOff === "drop") {
      book = { ...book, unpriced: [...(book.unpriced ?? []), event.other!] };
    }
  }
  const accrual = accrualOn(inputs);
  if (accrual) accrue(accrual, inputs, morning);

  const { changes, repricings, divisor } = morning;
  const dividends = [...morning.dividends.values()].flat();
  return { book: { ...book, holdings: held.all, divisor }, changes, warnings, repricings, dividends };
}

const NAMED_RATES = 5;

function accrue(rule: AccrualRule, { index, market, day }: DayInputs, morning: Morning): void {
  const { close, assume } = holdingsRulesOn(index, day);
  if (!market.hasFact(rule.fact) && !assume?.[rule.fact]) {
    throw new Refusal(
      "invalid-input",
      `The index accrues the fact ${rule.fact}, and no asset has it. Give it in a facts file, or assume: { ${rule.fact}: 0% } in the methodology.`,
    );
  }
  const before = market.calendar(close.calendar).addBusinessDays(day, -1);
  const lastClose = day > index.base.date ? later(before, index.base.date) : before;
  const days = daysBetween(lastClose, day);
  const earning = morning.held.all.flatMap((holding) => {
    const rate = accrualRate(rule, { market, assume }, holding.asset, lastClose);
    if (!rate || rate.isZero()) return [];
    morning.held.set({
      ...holding,
      quantity: scaled(holding.quantity, rate.times(days).dividedBy(DAYS_A_YEAR).plus(ONE)),
    });
    return `${holding.asset} at ${formatPercent(rate)} a year`;
  });
  if (earning.length === 0) return;
  const who = earning.length > NAMED_RATES ? plural(earning.length, "constituent") : earning.join(", ");
  morning.record("staking", `Staking rewards of ${plural(days, "day")} accrue to ${who}.`);
}
