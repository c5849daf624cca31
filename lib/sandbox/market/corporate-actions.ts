import { Decimal } from "../../core/numbers/decimal";
import { effectOnShare, isDeletion } from "../../engine/actions/terms";
import type { CorporateActionKind, CorporateAction } from "../../engine/market/records";
import { event } from "./records";

/** A corporate action, with its cash relative to the share price so that it suits whatever that turns out to be. */
export interface Action {
  readonly date: string;
  readonly kind: CorporateActionKind;
  readonly ratio?: number;
  /** The amount, as a multiple of the last close. Of a takeover: the whole offer, its stock part included. */
  readonly ofPrice?: number;
  readonly other?: string;
}

export const isExit = ({ kind }: Action): boolean => isDeletion({ event: kind });

interface Effect {
  readonly record: CorporateAction;
  /** What a share is worth afterwards, in theory. */
  readonly price: number;
  /** Shares in issue afterwards, for each one before. */
  readonly shares: number;
}

/** `otherPrice` is that of the company spun off or taking over, which shares this one's currency. */
export function effectOf(asset: string, action: Action, price: number, otherPrice: number): Effect {
  const { date, kind, ratio = 0, ofPrice, other } = action;
  const inStock = ratio * otherPrice;
  const amount = ofPrice === undefined ? undefined : (ofPrice * price - inStock).toFixed(2);

  const record = event(date, asset, kind, {
    ...(ratio > 0 && { ratio: String(ratio) }),
    ...(amount && { amount }),
    ...(other && { other }),
  });
  const effect = effectOnShare(record, new Decimal(price));
  const [shares, cash] = [Number(effect?.shares ?? 1), Number(effect?.cash ?? 0)];
  return { record, price: effect ? (price - cash - inStock) / shares : price, shares };
}
