import { actionOf, isCash, isDemerger, isTakeover, kindInWords } from "../../engine/actions/terms";
import type { Market } from "../../engine/market/market";
import type { CorporateAction } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import { addDays } from "../../core/time/day";
import type { Scope } from "../../platform/context";
import { latestMarket, loadStartingState } from "./forecast";
import type { ActionEntry } from "./entry";
import { CRITERIA, termLabel } from "./terms";
import { Refusal } from "../../core/errors";

// A coin may trade as a promise before its chain splits, but not for longer than this.
const PRE_FORK_DAYS = 180;

/** Whether the market data has the asset, or an event on record will bring it into being. */
export async function isKnownAsset({ db }: Scope, asset: string, { records }: Market): Promise<boolean> {
  return (
    records.assets.some((known) => known.asset === asset) ||
    records.events.some((event) => isDemerger(event) && event.other === asset) ||
    (await db.dailyRow.findFirst({ where: { asset }, select: { asset: true } })) !== null
  );
}

async function faultInNewAsset(scope: Scope, event: CorporateAction, names: Market): Promise<string | undefined> {
  const { asset, date } = event;
  const other = event.other!;
  const market = await latestMarket(scope, await loadStartingState(scope));
  const priced = market.series(other).first("price", date)?.day;
  // Nothing can be said of one that the data does not have yet.
  if (!priced && !names.records.assets.some((known) => known.asset === other)) return undefined;

  const sort = (id: string): string => (names.asset(id).class === "crypto" ? "a digital asset" : "a listed security");
  if (sort(asset) !== sort(other))
    return `${asset} is ${sort(asset)} and ${other} is ${sort(other)}, so one cannot come from a ${kindInWords(event.event)} of the other.`;
  return event.event === "fork" && priced && priced < addDays(date, -PRE_FORK_DAYS)
    ? `${other} has had a price since ${priced}, more than ${PRE_FORK_DAYS} days before the fork, so it is not a new coin.`
    : undefined;
}

/** Why an event's own terms make no sense, whether they are entered or come from an override. */
export function faultInSubstance(event: CorporateAction, names: Market): string | undefined {
  const { event: kind, asset, amount } = event;
  const fault = actionOf(event).fault?.(event);
  if (fault || !isCash(event)) return fault;
  if (names.asset(asset).class === "crypto")
    return `${asset} is a digital asset, which pays no cash dividend. New coins are a fork or an airdrop. If it is a share, import its class.`;
  return new Decimal(amount ?? 1).isZero() ? `A ${kindInWords(kind)} of 0 changes nothing.` : undefined;
}

/** Why an event cannot be what it says, though its terms are complete. */
export async function implausibility(
  scope: Scope,
  { event, criteria }: ActionEntry,
  names: Market,
): Promise<string | undefined> {
  const { event: kind, other } = event;
  const ratio = new Decimal(event.ratio ?? 0);
  if (kind === "fork" && CRITERIA.every((name) => criteria?.[name]?.met === false))
    return "A chain that meets none of the five criteria is not a fork. Enter it as an airdrop.";
  if (isTakeover(event) && !ratio.isZero() && !(other && (await isKnownAsset(scope, other, names))))
    return `A takeover with a stock part needs an acquirer that is in the market data${other ? `, and "${other}" is not` : ""}. Use its id, or leave "${termLabel(kind, "ratio")}" empty.`;
  return isDemerger(event) ? faultInNewAsset(scope, event, names) : faultInSubstance(event, names);
}

export async function requireAsset(scope: Scope, asset: string, market: Market): Promise<void> {
  if (await isKnownAsset(scope, asset, market)) return;
  throw new Refusal("invalid-input", `There is no asset "${asset}". Use its id, as in the market data.`);
}
