import { addDays, type Day } from "../../../core/time/day";
import { LEAD_DAYS } from "../../schedule/review-dates";
import type { State } from "../model";
import { haveSameAssets, type Book, type Holding } from "./holdings";

export interface HoldingsState extends State<Book> {
  /** What it has lately held after each change of constituents, for reviews whose data date has passed. */
  readonly membership: readonly { readonly from: Day; readonly assets: readonly string[] }[];
  /** The id of a review that is due, but waits for a full session on its constituents' exchanges. */
  readonly postponed?: string;
}

const isOfHoldings = (state?: State): state is HoldingsState => state !== undefined && "membership" in state;

/** The holdings and the divisor, if the index has started and is of a kind that has any. */
export const bookIn = (state?: State): Book | undefined => (isOfHoldings(state) ? state.book : undefined);

export const heldIn = (state?: State): readonly Holding[] => bookIn(state)?.holdings ?? [];

export const membersAfter = (state: State, day: Day): readonly string[] =>
  (isOfHoldings(state) && state.membership.findLast(({ from }) => from <= day)?.assets) || [];

export function stateAfter({ book: before, membership }: HoldingsState, day: Day, book: Book): HoldingsState {
  if (before && haveSameAssets(before.holdings, book.holdings)) return { day, book, membership };
  const oldestNeeded = membership.findLastIndex(({ from }) => from <= addDays(day, -LEAD_DAYS));
  const joined = { from: day, assets: book.holdings.map(({ asset }) => asset) };
  return { day, book, membership: [...membership.slice(Math.max(0, oldestNeeded)), joined] };
}
