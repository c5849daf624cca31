import { formulaKindOf } from "../../engine/models/holdings/formula";
import { holdingsSettings } from "../../engine/models/holdings/rules";
import type { Edition } from "../difference";
import { terms, type Block } from "./paper";

const CALENDARS: Readonly<Record<string, string>> = {
  "every-day": "Every day of the year is a business day.",
  weekdays: "Monday to Friday are business days, with no holidays.",
  "frankfurt-banks": "The days on which banks in Frankfurt are open.",
};

function calendarsOf({ version }: Edition): [string, string][] {
  const [{ close }, { schedule }] = [version, holdingsSettings(version)];
  const dates =
    !schedule || schedule.never ? [] : [schedule, schedule.dataDate, schedule.announcement, schedule.rebalance];
  const names = [...dates, close].flatMap(({ calendar }) => calendar ?? []);
  return [...new Set(names)].map((name) => [
    `Calendar ${name}`,
    Object.hasOwn(CALENDARS, name)
      ? CALENDARS[name]!
      : `The trading days of the market ${name}, with the holidays that the administrator has on record.`,
  ]);
}

/** The terms that a version's rules use, and then the facts that it defines. */
export function definitionsOf(edition: Edition): Block {
  const { definitions = [] } = edition.version;
  const { formula, selection = [], schedule, universe } = holdingsSettings(edition.version);
  const { hasDivisor, hasCapFactors } = formula ? formulaKindOf(formula) : {};
  const [isReviewed, isWeighted] = [formula && !schedule?.never, formula && "weightsHoldAt" in formula];
  return terms(
    ["Administrator", "The person who controls the provision of the index."],
    ["Constituent", "An asset that the index holds."],
    ["Close", "The moment of each day at which prices are taken and the level is calculated."],
    [
      "Review",
      isReviewed && `The ${schedule ? "scheduled choice" : "choice, in a list,"} of constituents and their weights.`,
    ],
    ["Data date", "The last day whose data a review may use."],
    ["Rebalance", isReviewed && "The close after which a review's result takes effect."],
    ["Supply", isWeighted && "The units of an asset in circulation, or a company's shares."],
    ["Market cap", isWeighted && "An asset's price times its supply, in the currency of the index."],
    ["Traded value", selection.length > 0 && "The money value of an asset's trades in a day."],
    ["Cap factor", hasCapFactors && "The multiplier that turns a constituent's market cap into its weight."],
    ["Divisor", hasDivisor && "What the market value is divided by. It changes so that only prices move the level."],
    [
      "Fork",
      universe && universe.class !== "equity" && "A split of a blockchain that gives a coin's holders a new coin too.",
    ],
    ["Override", "A recorded decision to depart from the data or from a rule."],
    ["Back-tested level", "A level for a day before the launch, calculated afterwards."],
    ...calendarsOf(edition),
    [
      "Fact",
      definitions.length + selection.length > 0 &&
        "A dated finding about an asset. It holds until replaced, and marks the asset while it is true.",
    ],
    ...definitions.map(({ fact, text }) => [fact, text] as const),
  );
}
