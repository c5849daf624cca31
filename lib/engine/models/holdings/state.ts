import { addDays, type Day } from "../../../core/time/day";
import { LEAD_DAYS } from "../../schedule/review-dates";
import type { IndexRun, IndexState } from "../model";
import type { Close } from "./close";
import { haveSameAssets, type Book, type Holding } from "./holdings";

export interface HoldingsState extends IndexState<Book> {
  /** What it has lately held after each change of constituents, for reviews whose data date has passed. */
  readonly membership: readonly { readonly from: Day; readonly assets: readonly string[] }[];
  /** The id of a review that is due, but waits for a full session on its constituents' exchanges. */
  readonly postponed?: string;
}

// Outside this model, these are the ways to an index's holdings and divisor. An index of another model has none.

export const holdingsState = (state?: IndexState): Partial<HoldingsState> =>
  state && "membership" in state ? (state as HoldingsState) : {};

export const heldBy = (state?: IndexState): readonly Holding[] => holdingsState(state).book?.holdings ?? [];

export const membersAfter = (state: IndexState, day: Day): readonly string[] =>
  holdingsState(state).membership?.findLast(({ from }) => from <= day)?.assets ?? [];

export const holdingsCloses = ({ closes }: Pick<IndexRun, "closes">): Close[] =>
  closes.filter((close): close is Close => "holdings" in close);

export function stateAfter({ book: before, membership }: HoldingsState, day: Day, book: Book): HoldingsState {
  if (before && haveSameAssets(before.holdings, book.holdings)) return { day, book, membership };
  const oldestNeeded = membership.findLastIndex(({ from }) => from <= addDays(day, -LEAD_DAYS));
  const joined = { from: day, assets: book.holdings.map(({ asset }) => asset) };
  return { day, book, membership: [...membership.slice(Math.max(0, oldestNeeded)), joined] };
}
