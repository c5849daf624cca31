import { z } from "zod";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices, loadMainIndex, type GovernedIndex } from "../../calculation/indices";
import { Refusal } from "../../core/errors";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import { isSplit } from "../../engine/actions/terms";
import { isPriceWeighted } from "../../engine/actions/treatment";
import { basketLists, faultInList, type BasketList, type BasketRow } from "../../engine/market/kinds/baskets";
import type { Market } from "../../engine/market/market";
import { splitFactor } from "../../engine/market/quotes";
import { holdingsRulesOn, holdingsSettings } from "../../engine/models/holdings/rules";
import { isSkipped } from "../../engine/overrides/override";
import { isAliveOn, versionOn } from "../../engine/rules";
import { listReview } from "../../engine/schedule/dates";
import { LEAD_DAYS } from "../../engine/schedule/review-dates";
import type { ActionContent } from "../../governance/corporate-actions/work-out";
import { UNDECIDED } from "../../governance/proposals/proposal";
import { findProposals, withContents, withStatus } from "../../governance/proposals/store";
import { reviewsOn, type ReviewContent } from "../../governance/reviews/work-out";
import type { Warn } from "../../market/read/text-file";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { DATED_KINDS } from "../../market/store/subjects";
import { mainIndices } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { toDay, type Queries } from "../../platform/database/client";
import { dayInput, parseInput } from "../../platform/input";
import { parseUpload, type Upload } from "../imports/import-file";
import { readList } from "./read-list";

export interface ListUpload extends Upload {
  /** It takes effect after this day's close. By default the file's own date. */
  readonly effective?: string;
  /** Its data date, unless the file gives one. */
  readonly fixed?: string;
}

/** A list as it would be stored, and what it would do. */
export interface ListPlan {
  readonly index: GovernedIndex;
  readonly rows: readonly BasketRow[];
  readonly list: Pick<BasketList, "basket" | "date" | "fixed" | "by">;
  /** The index's last close. Absent until it has one. */
  readonly lastClose?: Day;
  /** Its date has closed, so only a correction can put it into effect. */
  readonly isLate: boolean;
  /** There is a list for that date already. */
  readonly replaces: boolean;
  /** The other indices that follow the same basket. */
  readonly alsoFor: readonly string[];
  /** On the closes of its data date, or on the latest if that is still to come. */
  readonly review: ReviewContent;
  readonly market: Market;
}

const datesInput = z.object({
  effective: dayInput("The effective date").optional(),
  fixed: dayInput("The data date").optional(),
});

function basketOf(index: GovernedIndex, day: Day): string {
  const { composition } = holdingsRulesOn(index, day);
  if (composition) return composition.basket;
  throw new Refusal("invalid-input", `${index.ticker} takes no lists on ${day}: its rules select its constituents.`);
}

/** A fund's shares are those of its file's date, and a list's are those of the day that it takes effect. */
async function redated(
  db: Queries,
  rows: readonly BasketRow[],
  date: Day,
  market: Market,
  warn: Warn,
): Promise<BasketRow[]> {
  const undecided = await withContents<ActionContent>(
    db,
    await findProposals(db, { kind: "event", ...withStatus(UNDECIDED) }),
  );
  for (const {
    proposal,
    content: { event },
  } of undecided) {
    const row = isSplit(event) && rows.find(({ asset, shares }) => shares && asset === event.asset);
    if (!row || event.date <= row.date || event.date > date) continue;
    throw new Refusal(
      "conflict",
      `The file has the shares of ${row.date}, and ${proposal.id} would change those of ${row.asset} by ${date}. Decide that first.`,
    );
  }
  return rows.map((row) => {
    const factor = splitFactor(market, row.asset, row.date, date).dividedBy(
      splitFactor(market, row.asset, date, row.date),
    );
    if (!row.shares || factor.equals(1)) return { ...row, date };
    warn(`The shares of ${row.asset} are those of ${row.date}, and were adjusted for its splits up to ${date}.`);
    return { ...row, date, shares: factor.times(row.shares).toFixed() };
  });
}

/** Reads a list for an index and runs its review. It refuses one that could not be carried out, and stores nothing. */
export async function planList(scope: Scope, name: string, upload: ListUpload, warn: Warn): Promise<ListPlan> {
  const { db } = scope;
  const [given, asked] = [parseUpload(upload), parseInput(datesInput, upload)];
  const index = await loadMainIndex(db, name);
  const { ticker, base } = index;
  const state = (await loadIndexStates(db, [ticker])).get(ticker)?.state;
  const { _max } = await db.close.aggregate({ where: { ticker }, _max: { day: true } });
  const lastClose = _max.day ? toDay(_max.day) : undefined;
  const basket = basketOf(index, asked.fixed ?? asked.effective ?? lastClose ?? base.date);
  const read = await readList(scope, given, { basket, effective: asked.effective }, warn);

  const known = await presentKnowledge(scope);
  const market = await loadRecords(db, known, DATED_KINDS, [index]);
  const date = asked.effective ?? read[0]!.date;
  const by = read[0]!.weight ? "weight" : read[0]!.shares ? "shares" : "neither";
  const replaced = basketLists(market, basket).find((one) => one.date === date);
  const own = read.find((row) => row.fixed)?.fixed;
  if (own && asked.fixed && own !== asked.fixed) warn(`The file gives the data date, ${own}.`);
  // Shares do not depend on the data date, so an early one only lets the list be approved and announced in advance.
  const isByShares = by === "shares" || isPriceWeighted(holdingsRulesOn(index, date));
  const early = replaced?.fixed ?? earlier(lastClose ?? date, date);
  const fixed = own ?? asked.fixed ?? (isByShares && versionOn(index, early) === versionOn(index, date) ? early : date);
  const rows = (await redated(db, read, date, market, warn)).map(({ fixed: _, ...row }) => ({
    ...row,
    basket,
    ...(fixed !== date && { fixed }),
  }));

  const dates =
    date > base.date ? listReview(date, earlier(fixed, lastClose ?? fixed)) : listReview(base.date, base.date);
  const fault =
    faultInList(rows)?.cause ??
    (!isAliveOn(index, addDays(date, 1)) && `the index has no close after ${index.cessation!.lastDay}`);
  if (fault) throw new Refusal("invalid-input", `${ticker} cannot take this list: ${fault}.`);
  if (lastClose && date > addDays(lastClose, LEAD_DAYS))
    throw new Refusal(
      "invalid-input",
      `A list can be entered at most ${LEAD_DAYS} days ahead. Check its date, ${date}.`,
    );
  if (isSkipped(index, dates))
    throw new Refusal("conflict", `The list of ${date} is skipped. Give this one another date.`);
  if (basketOf(index, later(fixed, base.date)) !== basket)
    throw new Refusal(
      "invalid-input",
      `On ${fixed}, ${ticker} follows another basket than ${basket}. Give the data date.`,
    );

  // The preview is of this list, also where a later one would stand in for it on the base date.
  const records = { ...market.records, baskets: rows };
  const draftOf = await reviewsOn(db, [index], { dates, known, records, isPreview: true });
  const follows = (other: GovernedIndex): boolean =>
    other.ticker !== ticker && holdingsSettings(versionOn(other, fixed)).composition?.basket === basket;
  return {
    index,
    rows,
    list: { basket, date, fixed, by },
    lastClose,
    isLate: !!state?.book && date <= state.day,
    replaces: !!replaced,
    alsoFor: mainIndices(await loadIndices(db))
      .filter(follows)
      .map((other) => other.ticker),
    review: draftOf(ticker).content,
    market,
  };
}
