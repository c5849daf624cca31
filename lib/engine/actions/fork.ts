import { z } from "zod";
import { compareText } from "../../core/collections";
import { factOf, isTrue, type FactSource } from "../facts";
import * as field from "../fields";
import { receive, type Adjustment, type Book, type Holding } from "../models/holdings/holdings";
import { lastClose, type CloseTerms } from "../pricing/last-close";
import { holdingValue, type Quotes } from "../models/holdings/valuation";
import { lastQuoted } from "../market/carried-price";
import type { Market } from "../market/market";
import type { CorporateAction } from "../market/records";
import type { Decimal } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { addDays, type Day } from "../../core/time/day";
import { startOfDay } from "../../core/time/instant";
import { ACTIONS } from "./kinds";

const options = {
  cites: field.cites,
  /** A fact that must be true of the new coin on the fork's date. */
  onlyIf: field.fact.optional(),
  /** Whether a coin that is ruled its parent's successor takes the parent's place. */
  followsSuccessor: field.flag.default(false),
};

export const forkRule = z.discriminatedUnion("treatment", [
  z.strictObject({ ...options, treatment: z.enum(["ignore", "add-until-review", "add-then-drop"]) }),
  z.strictObject({ ...options, treatment: z.literal("add-then-trim"), count: field.count }),
]);
export type ForkRule = z.output<typeof forkRule>;

export function describeForks(rule: ForkRule): string {
  const succession = rule.followsSuccessor
    ? " A coin that is ruled its parent's successor joins in any case, and the parent leaves once the coin has had a price for a day."
    : "";
  if (rule.treatment === "ignore") return `A forked coin is not added.${succession}`;
  const joins = `A forked coin${rule.onlyIf ? ` marked “${rule.onlyIf}”` : ""} joins on the fork's date with its parent's cap factor, at a price of 0 until it has one.`;
  if (rule.treatment === "add-until-review") return `${joins} It stays until the next rebalance.${succession}`;
  const leaving =
    rule.treatment === "add-then-trim" ? `the smallest constituents leave until ${rule.count} remain` : "it leaves";
  return `${joins} After the close of the day that follows its first price, ${leaving}.${succession}`;
}

/** A successor fork whose parent has had no price from its date through `day`: the coins themselves have moved. */
export function isMigration({ successor, asset, date }: CorporateAction, market: Market, day: Day): boolean {
  if (!successor || (lastQuoted(market, asset, day)?.day ?? "") >= date) return false;
  const span = [startOfDay(date) * 1000, startOfDay(addDays(day, 1)) * 1000 - 1] as const;
  return [market.trades, market.quotes].every((tape) => tape.between(asset, ...span).length === 0);
}

/** Every index follows a migration, as nothing is left of the parent to hold. */
export const isSuccession = (rule: ForkRule, event: CorporateAction, market: Market, day: Day): boolean =>
  event.successor === true && (rule.followsSuccessor || isMigration(event, market, day));

export function admitsFork(rule: ForkRule, event: CorporateAction, source: FactSource): boolean {
  if (isSuccession(rule, event, source.market, event.date)) return true;
  return rule.treatment !== "ignore" && (!rule.onlyIf || isTrue(factOf(source, event.other!, rule.onlyIf, event.date)));
}

/** What the book must remember of a fork that it has just been given. */
export function pendingFork(
  rule: ForkRule,
  before: readonly Holding[],
  event: CorporateAction,
  market: Market,
  day: Day,
): Book["forks"] {
  const fork = { asset: event.other!, date: event.date };
  if (isSuccession(rule, event, market, day)) return [{ ...fork, succeeds: event.asset }];
  return before.some(({ asset }) => asset === fork.asset) ? [] : [fork];
}

/** The coin that stands for `asset` by `day`, through any line of successors. */
export function successorOf(rule: ForkRule, market: Market, asset: string, day: Day, after = "" as Day): string {
  const fork = market.eventsOf(asset, after, day).find((event) => isSuccession(rule, event, market, day));
  return fork ? successorOf(rule, market, fork.other!, day, fork.date) : asset;
}

export function applyFork(holdings: readonly Holding[], parent: Holding, event: CorporateAction): Adjustment {
  return {
    cause: ACTIONS.fork.cause,
    text: `${ACTIONS.fork.sentence(event)}.`,
    holdings: receive(holdings, parent, event.other!, event.ratio!),
  };
}

/** The forked coins that by this close have been held, with a price, for a day. */
export function maturedForks(book: Book, market: Market, day: Day, terms: CloseTerms): Book["forks"] {
  return book.forks.filter(({ asset, date }) => date < day && lastClose(market, asset, addDays(day, -1), terms));
}

/** A parent that has a price again had only missed one. Where successors are not followed, its fork is an ordinary one. */
export function reconsidered(rule: ForkRule, forks: Book["forks"], quotes: Quotes): Book["forks"] {
  return forks.map(({ succeeds, ...fork }) =>
    succeeds && (rule.followsSuccessor || (quotes(succeeds).priceDay ?? "") < fork.date) ? { ...fork, succeeds } : fork,
  );
}

/** Removes the parents whose `matured` successors are held. */
export function settleSuccessions(holdings: readonly Holding[], matured: Book["forks"]): Adjustment | undefined {
  const isHeld = (id?: string): boolean => holdings.some(({ asset }) => asset === id);
  const due = matured.filter(({ asset, succeeds }) => isHeld(asset) && isHeld(succeeds));
  const staying = holdings.filter(({ asset }) => !due.some(({ succeeds }) => succeeds === asset));
  if (due.length === 0 || staying.length === 0) return undefined;
  return {
    cause: "fork-removal",
    text: due.map(({ asset, succeeds }) => `${succeeds} removed: ${asset} is ruled its successor.`).join(" "),
    holdings: staying,
  };
}

/** Brings the index back to its size once `matured` coins have had their day. */
export function settleForks(
  rule: ForkRule,
  holdings: readonly Holding[],
  matured: Book["forks"],
  quotes: Quotes,
): Adjustment | undefined {
  const size = (holding: Holding): Decimal =>
    toDecimal(holdingValue({ ...holding, capFactor: "1" }, quotes(holding.asset)));
  const leaving =
    rule.treatment === "add-then-trim"
      ? holdings.toSorted((a, b) => size(b).comparedTo(size(a)) || compareText(a.asset, b.asset)).slice(rule.count)
      : holdings.filter(
          ({ asset }) =>
            rule.treatment !== "add-until-review" && matured.some((fork) => fork.asset === asset && !fork.succeeds),
        );
  if (leaving.length === 0 || leaving.length === holdings.length) return undefined;

  const names = leaving.map(({ asset }) => asset).join(", ");
  return {
    cause: "fork-removal",
    text:
      rule.treatment === "add-then-trim"
        ? `${names} removed as the smallest, to bring the count back to ${rule.count} after a fork.`
        : `${names} removed, a day after it was first held with a price.`,
    holdings: holdings.filter((holding) => !leaving.includes(holding)),
  };
}
