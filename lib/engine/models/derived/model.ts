import { Refusal } from "../../../core/errors";
import { Decimal } from "../../../core/numbers/decimal";
import { plural } from "../../../core/numbers/format";
import { daysBetween } from "../../../core/time/day";
import { marketFor } from "../../overrides/overridden-market";
import { INPUT_DAYS } from "../../pricing/close-rule";
import type { Warning } from "../../review/reason";
import { isAliveOn } from "../../rules";
import { say } from "../guide-text";
import type { IndexState, Model, Working } from "../model";
import { closeDerived, hasDerivedClose, isAtZero, type DerivedBook, type DerivedClose } from "./close-day";
import { TERMS, type TermName } from "./formula";
import { derivedKindOf, derivedNeedsOf, derivedSchema } from "./rules";
import { underlyingsIn } from "./underlyings";

// No run of holidays is longer.
const OLDEST_INPUT_DAYS = 10;

function warningsOn({ day, from, fixing, underlyings, book }: DerivedClose): Warning[] {
  const old = [
    ...Object.entries(underlyings).filter(([, known]) => daysBetween(known.day, day) > OLDEST_INPUT_DAYS),
    ...(fixing && daysBetween(fixing.date, from!.day) > OLDEST_INPUT_DAYS
      ? [[fixing.rate, { day: fixing.date }] as const]
      : []),
  ];
  return [
    ...old.map(([name, last]) => ({ code: "old-input", text: `${name} has had no value since ${last.day}.` })),
    ...(from && isAtZero(book) ? [{ code: "zero", text: "The index has lost all its value, and stays at zero." }] : []),
  ];
}

/** An index on other indices, or on a rate. It holds nothing: a formula gives each level from the one before. */
export const derived: Model<typeof derivedSchema, IndexState<DerivedBook>, DerivedClose> = {
  schema: derivedSchema,
  conflicts: ({ formula, close }) =>
    derivedKindOf(formula).resetsOn && close.calendar === INPUT_DAYS
      ? [{ path: ["close", "calendar"], message: "expected a calendar, whose last day of a month is the reset" }]
      : [],
  needs: derivedNeedsOf,
  start: (day) => ({ day }),

  runner(index, run, given) {
    const market = marketFor(index, given.market);
    const inputs = { market, underlying: underlyingsIn(given) };
    return {
      closeDay(day) {
        const { book } = run.state;
        run.state = book ? { day, book } : { day };
        if (!hasDerivedClose(index, inputs, day)) return;
        const close = closeDerived(index, inputs, day, book);
        const ceased = given.indices.find((one) => one.ticker in close.underlyings && !isAliveOn(one, day));
        if (ceased) throw new Refusal("conflict", `${ceased.ticker} has ceased, so there is nothing to follow.`);
        run.closes.push(close);
        run.warnings.push(...warningsOn(close).map((warning) => ({ ...warning, day })));
        run.state = { day, book: close.book };
      },
    };
  },

  explain({ formula }, { from, terms }) {
    if (!from) return [];
    const places = formula.rounding.level + 4;
    const added = Object.entries(terms).map(([name, share]): Working => ({
      label: `+ ${TERMS[name as TermName]}`,
      value: Decimal.mul(share, from.level).toFixed(),
      places,
      note: "In index points",
    }));
    const note = formula.chain === "published" ? "As published" : "Unrounded";
    return [{ label: `Level of ${from.day}`, value: from.level, places, note }, ...added];
  },

  describe: ({ formula }, { currency }) => [
    {
      title: "Calculation",
      rules: [
        ...say(formula, (rule) => derivedKindOf(rule).describe(rule, currency)),
        ...say(
          formula,
          ({ chain, rounding }) =>
            `A level is published with ${plural(rounding.level, "decimal place")}, and builds on the ${chain} level before it. One that would be zero or less is zero, and stays there.`,
        ),
      ],
    },
  ],
  equations: ({ formula }) => [derivedKindOf(formula).equations(formula)],
};
