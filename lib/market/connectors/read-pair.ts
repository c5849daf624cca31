import { Refusal } from "../../core/errors";
import {
  highestId,
  lowestId,
  type Backward,
  type Forward,
  type PublicTrade,
  type Query,
  type Venue,
} from "./exchanges";

const PAGES_A_PULL = 30;
/** An exchange takes a moment to list a trade. */
export const LISTING_MS = 5000;

/** How far one pair has been read. */
export interface Place {
  /** The next reading starts here. A page may end amid the trades of one moment, so that moment is read again. */
  readonly since: number;
  /** There was a trade at that very moment. A reading that does not come across it has missed what followed it. */
  readonly isOnTrade?: boolean;
  /** There was no further trade up to this moment. */
  readonly quietUntil?: number;
  /** Newer trades have been read, and those below this id have not. `then` is the place once they have. */
  readonly backlog?: { readonly below: string; readonly then: Place };
}

/** Every trade up to this moment has been read, or is in a gap. */
export const readThrough = ({ since, quietUntil = 0 }: Place): number => Math.max(since - 1, quietUntil);

export interface Reading {
  /** Oldest first. A moment's trades come from its first on, so that equal ones can be counted. */
  readonly trades: readonly PublicTrade[];
  readonly place: Place;
  /** The first and the last moment of what the exchange no longer lists. */
  readonly gaps: readonly (readonly [from: number, to: number])[];
}

type Fetch = (query: Query) => Promise<PublicTrade[]>;

interface Pages {
  /** Oldest first, also those from before the place. */
  readonly trades: PublicTrade[];
  /** Whether the pages ran out before the pull's allowance did. */
  readonly isWhole: boolean;
}

const inOrder = (seen: ReadonlyMap<string, PublicTrade>): PublicTrade[] =>
  [...seen.values()].sort((a, b) => a.timestamp - b.timestamp);

async function pageForward(fetch: Fetch, { after, next }: Forward, since: number, listed: number): Promise<Pages> {
  const seen = new Map<string, PublicTrade>();
  let query = after(since - 1);
  for (let count = 0; count < PAGES_A_PULL; count++) {
    const [before, page] = [seen.size, await fetch(query)];
    for (const trade of page) seen.set(trade.id, trade);
    if (seen.size === before || page.at(-1)!.timestamp > listed) return { trades: inOrder(seen), isWhole: true };
    query = next(page);
  }
  return { trades: inOrder(seen), isWhole: false };
}

async function pageBackward(fetch: Fetch, { latest, older }: Backward, { since, backlog }: Place): Promise<Pages> {
  const seen = new Map<string, PublicTrade>();
  let query = backlog ? older(backlog.below, latest) : latest;
  for (let count = 0; query && count < PAGES_A_PULL; count++) {
    const page = await fetch(query);
    for (const trade of page) seen.set(trade.id, trade);
    query = page[0] && page[0].timestamp < since ? undefined : older(lowestId(page), query);
  }
  return { trades: inOrder(seen), isWhole: !query };
}

/** Reads on from a place, for one pull's allowance of pages. */
export async function readPair(fetch: Fetch, { keptMs, paging }: Venue, start: Place, now: number): Promise<Reading> {
  const [listed, horizon, unread] = [now - LISTING_MS, now - keptMs, readThrough(start) + 1];
  const gaps: [number, number][] = unread < horizon ? [[unread, horizon - 1]] : [];
  const from: Place = start.since < horizon ? { since: Math.max(unread, horizon), backlog: start.backlog } : start;
  const pages = await (paging.direction === "forward"
    ? pageForward(fetch, paging, from.since, listed)
    : pageBackward(fetch, paging, from));
  const [first, trades] = [pages.trades[0], pages.trades.filter(({ timestamp }) => timestamp >= from.since)];
  if (!first && from.isOnTrade)
    throw new Refusal("unavailable", "It lists no trades, not even those that it gave before.");

  const last = trades.at(-1);
  const reached: Place = last ? { since: last.timestamp, isOnTrade: true } : { ...from, backlog: undefined };
  const caughtUp = from.backlog?.then ?? { ...reached, quietUntil: listed };
  if (paging.direction === "backward" && !pages.isWhole) {
    // The oldest moment may be cut short, so all of it is left to the next pull.
    const edge = BigInt(highestId(trades.filter(({ timestamp }) => timestamp === first!.timestamp)));
    const backlog = { below: String(edge + 1n), then: caughtUp };
    return { trades: trades.filter(({ id }) => BigInt(id) > edge), place: { ...from, backlog }, gaps };
  }
  if (from.isOnTrade && first!.timestamp > Math.max(from.since, unread)) gaps.push([unread, first!.timestamp - 1]);
  return { trades, place: pages.isWhole ? caughtUp : reached, gaps };
}
