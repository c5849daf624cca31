import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import type { Instant } from "../../core/time/instant";
import type { MarketRecords } from "../../engine/market/kinds";
import type { Settings } from "../../platform/settings";
import type { DailyRow } from "../store/copy-rows";
import type { TradeGap } from "../store/trade-gaps";

/** What a connector is given for one pull. It never sees the database. */
export interface Call {
  readonly now: Instant;
  readonly settings: Pick<
    Settings,
    "PLUMBLINE_COINGECKO_KEY" | "PLUMBLINE_COINGECKO_URL" | "PLUMBLINE_ECB_URL" | "PLUMBLINE_EXCHANGE_PROXY"
  >;
  readonly pause: (ms: number) => Promise<void>;
  /** Called after each of so many steps. */
  readonly onStep?: (steps: number) => void;
}

/** What one pull brings. */
export interface PullResult<Cursor> {
  readonly data: Partial<MarketRecords> & { readonly prices?: readonly DailyRow[] };
  /** Where the next pull goes on from, as plain JSON. */
  readonly cursor: Cursor;
  /** The service has no more to give on anything up to this moment. */
  readonly through?: Instant;
  readonly nextAt: Instant;
  /** What it left out, and why. */
  readonly notes: readonly string[];
  /** Trades that the exchange no longer lists. */
  readonly gaps?: readonly TradeGap[];
  /** The assets whose rows are due and could not be had, in the order in which to try them again. */
  readonly lacking?: readonly string[];
  /** It gave up before it had asked for everything. */
  readonly isCutShort?: boolean;
  /** Something that is due has not come. */
  readonly problem?: string;
}

/** A service's number, if it is one above zero and of a sane length. */
export function positiveDecimal(text: unknown): DecimalText | undefined {
  if (typeof text !== "string" || !/^\d{1,40}(\.\d{1,40})?(e[+-]?\d\d?)?$/i.test(text)) return undefined;
  const value = new Decimal(text);
  return value.isZero() ? undefined : value.toFixed();
}
