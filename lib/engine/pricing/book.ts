import { getOrAdd } from "../../core/collections";
import type { Micros } from "../market/tape";
import {
  add,
  divide,
  FIXED_ONE,
  FIXED_ZERO,
  multiply,
  subtract,
  toFixedPoint,
  type Fixed,
} from "../../core/numbers/fixed";
import { WORKING_PLACES } from "./explanation";
import { HOUR, MINUTE } from "./moment";
import type { TradeRule } from "./pricing-rule";

/** A trade that is fit to count. */
export interface Fill {
  readonly at: Micros;
  readonly time: string;
  readonly exchange: string;
  readonly price: Fixed;
  readonly size: Fixed;
}

interface Account {
  readonly fills: Fill[];
  /** How many of the fills have left the window. */
  expired: number;
  size: Fixed;
  /** The trades of the latest timestamp, which count as their size-weighted price. */
  last: { value: Fixed; size: Fixed; price?: Fixed };
}

/** An exchange's term in the aggregate price. */
export interface Standing {
  readonly price: Fixed;
  readonly weight: Fixed;
  readonly size: Fixed;
  readonly staleness: Fixed;
  readonly trades: number;
  readonly last: Fill;
}

const NOTHING = { value: FIXED_ZERO, size: FIXED_ZERO };

/** Each exchange's last price and recent size, as time runs forward. */
export class Book {
  private readonly accounts = new Map<string, Account>();
  private readonly window: Micros;
  private readonly steps: { after: Micros; factor: Fixed }[];

  constructor({ volumeHours, staleness }: TradeRule) {
    this.window = volumeHours * HOUR;
    this.steps = staleness.map((step) => ({ after: step.afterMinutes * MINUTE, factor: toFixedPoint(step.factor) }));
  }

  add(fill: Fill): void {
    const account = getOrAdd(this.accounts, fill.exchange, () => ({
      fills: [],
      expired: 0,
      size: FIXED_ZERO,
      last: NOTHING,
    }));
    const { value, size } = account.fills.at(-1)?.at === fill.at ? account.last : NOTHING;
    account.last = { value: add(value, multiply(fill.price, fill.size)), size: add(size, fill.size) };
    account.size = add(account.size, fill.size);
    account.fills.push(fill);
  }

  /** The exchanges that traded in the window up to `at`, which must be no earlier than any time given before. */
  standings(at: Micros): Standing[] {
    const standings: Standing[] = [];
    for (const account of this.accounts.values()) {
      const { fills } = account;
      while (account.expired < fills.length && fills[account.expired]!.at <= at - this.window) {
        account.size = subtract(account.size, fills[account.expired++]!.size);
      }
      const [trades, last, size] = [fills.length - account.expired, fills.at(-1)!, account.size];
      if (trades === 0) continue;
      const staleness = this.steps.findLast(({ after }) => at - last.at > after)?.factor ?? FIXED_ONE;
      const price = (account.last.price ??= divide(account.last.value, account.last.size, WORKING_PLACES));
      standings.push({ price, weight: multiply(size, staleness), size, staleness, trades, last });
    }
    return standings;
  }
}
