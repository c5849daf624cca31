import { ACTIONS, type CorporateActionKind } from "../actions/kinds";
import type { DayStatus } from "../calendars/calendar";
import type { DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";

export const ASSET_CLASSES = ["crypto", "equity", "etp"] as const;
export type AssetClass = (typeof ASSET_CLASSES)[number];

export interface Asset {
  readonly asset: string;
  readonly name: string;
  readonly class: AssetClass;
  readonly currency: string;
  readonly exchange?: string;
  readonly country?: string;
}

/** A day's close, amount outstanding and traded value, in the asset's currency. */
export interface DailyPrice extends Partial<Record<"price" | "supply" | "volume", DecimalText>> {
  readonly date: Day;
  readonly asset: string;
}

/** Holds from its date until the next one for that asset and fact. */
export interface Fact {
  readonly date: Day;
  readonly asset: string;
  readonly fact: string;
  readonly value: string;
  /** Where it holds again after an override: the date that it was given for, whose units a count of shares is in. */
  readonly givenFor?: Day;
}

export type { CorporateActionKind };
export const CORPORATE_ACTION_KINDS = Object.keys(ACTIONS) as CorporateActionKind[];

export interface CorporateAction {
  readonly date: Day;
  readonly asset: string;
  readonly event: CorporateActionKind;
  readonly ratio?: DecimalText;
  readonly amount?: DecimalText;
  /** Of the amount, where that may not be the asset's own. */
  readonly currency?: string;
  readonly other?: string;
  /** Of a fork: the new coin has been ruled the successor of its parent. */
  readonly successor?: boolean;
  /** Someone has found it to be true, though the prices or other events seem to contradict it. */
  readonly checked?: boolean;
}

/** US dollars for one unit of the currency. */
export interface FxRate {
  readonly date: Day;
  readonly currency: string;
  readonly usd: DecimalText;
}

export interface Holiday {
  readonly date: Day;
  readonly calendar: string;
  readonly status: DayStatus;
}

/** A record of a moment rather than a day. Two identical ones are two records, unless they have one id. */
export interface Tick {
  /** In UTC, to the millisecond or the microsecond: "2021-02-24T17:00:00.000Z". */
  readonly time: string;
  readonly asset: string;
  /** What could not be read in its row, such as `price is "abc"`. It is kept to be disregarded on the record. */
  readonly unreadable?: string;
}

export interface Trade extends Tick {
  /** In lower case. */
  readonly exchange: string;
  readonly price?: DecimalText;
  readonly size?: DecimalText;
  /** When it was reported, written like `time`. */
  readonly received?: string;
  /** The exchange's own, if it was given. */
  readonly id?: string;
}

export interface OtcQuote extends Tick {
  /** In lower case. */
  readonly platform: string;
  readonly bid?: DecimalText;
  readonly ask?: DecimalText;
}
