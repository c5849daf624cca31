import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { isAliveOn, mainTickerOf } from "../../engine/rules";
import { addDays, later, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { parentsFirst } from "../../engine/series-graph";
import type { Methodology } from "../../methodology/schema";
import { clashingNames, withVariants } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { licencesBetween } from "../registers/licences";
import { dependentsOf, latestVersion } from "./documents";
import { future, stranded, type Outlook } from "./outlook";
import type { Noticed } from "./terms";

// What can stand in the way of a launch, a change or a cessation. Each gives a sentence for each fault.

/** The message of a refusal, if the check makes one. */
function refusalOf(check: () => unknown): string[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof Refusal) return [error.message];
    throw error;
  }
}

export const ceasedFaults = ({ ticker, cessation }: Methodology): string[] =>
  cessation ? [`${ticker} has ceased, with its last level on ${cessation.lastDay}.`] : [];

/** A document takes one approved change or cessation at a time, so that neither undoes the other. */
export function queueFaults({ plans, indices }: Outlook, id: string, index: Methodology): string[] {
  const tickers = withVariants([mainTickerOf(index)], indices);
  const ahead = plans.find((plan) => plan.id !== id && tickers.includes(plan.content.ticker));
  return ahead
    ? [
        `${ahead.id} is approved for ${ahead.content.ticker}, for ${ahead.day}. This one waits until that is in effect or withdrawn.`,
      ]
    : [];
}

export function staleFaults(index: Methodology, base: string): string[] {
  const { version } = latestVersion(index);
  return version === base
    ? []
    : [
        `It was drafted on version ${base}, and ${index.ticker} now has version ${version}. Amend it to bring it up to date.`,
      ];
}

/** What would be wrong among the indices, were all these plans carried out. */
export function familyFaults(outlook: Outlook): string[] {
  const indices = future(outlook);
  const taken = clashingNames(indices);
  if (taken.length > 0) return taken.map((name) => `${name} already names another index.`);

  const successions = indices.flatMap(({ ticker, cessation }) => {
    if (!cessation?.successor || cessation.lastDay < utcDay(outlook.now)) return [];
    const successor = indices.find((one) => one.ticker === cessation.successor);
    return successor && isAliveOn(successor, addDays(cessation.lastDay, 1))
      ? []
      : [`${cessation.successor} succeeds ${ticker}, so it must still run after ${cessation.lastDay}.`];
  });
  const strandings = [...groupBy(stranded(outlook), ({ parent }) => parent)].map(
    ([parent, all]) =>
      `${all.map(({ child }) => child).join(", ")} would still be built on ${parent} after its last day, ${all[0]!.lastDay}. An approved change or cessation of each must come first.`,
  );
  return [...refusalOf(() => parentsFirst(indices)), ...strandings, ...successions];
}

/** The licences that rule out a shorter notice: those of the index, and of the indices that move with it. */
export function licencesAgainst(scope: Scope, { indices }: Outlook, ticker: string, through?: Day): Promise<string[]> {
  const tickers = [ticker, ...dependentsOf(indices, ticker).map((index) => index.ticker)];
  const today = utcDay(scope.now);
  return licencesBetween(scope.db, tickers, today, later(today, through ?? today));
}

export async function shorterFaults(scope: Scope, outlook: Outlook, content: Noticed, day: Day): Promise<string[]> {
  const licences = content.shorterBecause ? await licencesAgainst(scope, outlook, content.ticker, day) : [];
  return licences.length > 0
    ? [`The notice cannot be shorter while a product is licensed, and the register shows ${licences.join(", ")}.`]
    : [];
}
