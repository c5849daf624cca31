import { Decimal } from "../../../core/numbers/decimal";
import { toDecimal } from "../../../core/numbers/fixed";
import { priceTermsOn } from "../../rules";
import { addDays, type Day } from "../../../core/time/day";
import { beforeOpen } from "./before-open";
import { hasClose, strike, type Close, type DayInputs } from "./close";
import { moveTo } from "./formula";
import { bareBook, type Change, type ChangeCause, type Holding, type Position } from "./holdings";
import { holdingsRulesOn } from "./rules";
import { marketValue, quotesOn } from "./valuation";

/** A holding as it was before the day's corporate actions made it what it is, and which those were. */
function beforeEvents(inputs: DayInputs, holding: Holding): { holding: Holding; causes: ChangeCause[] } {
  const unit = bareBook({ holdings: [{ ...holding, quantity: "1" }], divisor: "1" }, inputs.day);
  const { book, changes } = beforeOpen(inputs, unit);
  const factor = new Decimal(book.holdings[0]!.quantity);
  if (factor.equals(1)) return { holding, causes: [] };
  const causes = changes.map(({ cause }) => cause).filter((cause) => cause !== "fork" && cause !== "spin-off");
  return { holding: { ...holding, quantity: new Decimal(holding.quantity).dividedBy(factor).toFixed() }, causes };
}

/** The days from `from` until the base date, worked backwards from the position held at the base close. */
export function backCast(base: DayInputs, atBase: Position, from: Day): { closes: Close[]; changes: Change[] } {
  const { index, market } = base;
  const closes: Close[] = [];
  const changes: Change[] = [];
  let position = atBase;
  for (let day = addDays(base.day, -1); day >= from; day = addDays(day, -1)) {
    const [after, next] = [position, addDays(day, 1)];
    const undone = after.holdings.map((holding) => beforeEvents({ ...base, day: next }, holding));
    const adjusted = undone.filter(({ causes }) => causes.length > 0);
    if (adjusted.length > 0) {
      const assets = adjusted.map(({ holding }) => holding.asset).join(", ");
      const other = adjusted.flatMap(({ causes }) => causes).find((one) => one !== "split" && one !== "stock-dividend");
      const text = `The quantity of ${assets} follows a ${other ? "corporate action" : "split"}.`;
      changes.push({
        ...after,
        day: next,
        timing: "open",
        cause: other ?? "split",
        text,
        divisorBefore: after.divisor,
      });
      position = { ...after, holdings: undone.map(({ holding }) => holding) };
    }

    // An asset that was first priced today joins after this close.
    const terms = priceTermsOn(index, day);
    const [quotes, eve] = [quotesOn(market, day, terms), quotesOn(market, addDays(day, -1), terms)];
    const joining = position.holdings.filter(({ asset }) => !eve(asset).priceDay);
    const isFirst = day === from || joining.length === position.holdings.length;
    if (isFirst) {
      const text = "The back-cast starts, with the quantities of the base date.";
      changes.push({ ...position, day, timing: "close", cause: "back-cast", text });
    } else if (joining.length > 0) {
      const held = position.holdings.filter((holding) => !joining.includes(holding));
      const before = moveTo(held, position, holdingsRulesOn(index, day).formula, quotes);
      const valueOf = ({ holdings }: Position): string => toDecimal(marketValue(holdings, quotes)).toFixed();
      changes.push({
        ...position,
        day,
        timing: "close",
        cause: "back-cast",
        text: `${joining.map(({ asset }) => asset).join(", ")} joins the back-cast on its first price.`,
        divisorBefore: before.divisor,
        valueBefore: valueOf(before),
        valueAfter: valueOf(position),
      });
      position = before;
    }
    if (hasClose({ ...base, day })) closes.push(strike({ ...base, day }, position, quotes));
    if (isFirst) break;
  }
  return { closes: closes.reverse(), changes: changes.reverse() };
}
