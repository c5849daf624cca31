import { compareText, groupBy } from "../core/collections";
import { Refusal } from "../core/errors";
import type { Asset } from "../engine/market/records";
import type { DecimalText } from "../core/numbers/decimal";
import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import { reading, type Context } from "../platform/context";
import { valuationsOn, weightsIn } from "./analysis/valuations";
import { assetIsins, assetRecords } from "./asset-records";
import { readableIndices } from "./audience";
import { editionsOf } from "./editions";
import { announcedMoves, assetsOf, staysOf } from "./memberships";

interface Holder {
  readonly ticker: string;
  readonly name: string;
}

export interface AssetStanding extends Asset {
  readonly isin?: string;
  /** Largest first, after each index's latest close. */
  readonly heldBy: readonly (Holder & { readonly since: Day; readonly date: Day; readonly weight?: DecimalText })[];
  readonly announced: readonly (Holder & { readonly change: "added" | "removed"; readonly effective: Day })[];
  /** Latest first. */
  readonly formerly: readonly (Holder & { readonly joined: Day; readonly left: Day; readonly backTested: boolean })[];
}

/** An asset that no index of the reader's has held or announced is refused as one that does not exist. */
export async function readAsset(context: Context, name: string, at?: Instant): Promise<AssetStanding> {
  const scope = await reading(context);
  const indices = new Map((await readableIndices(scope)).map((index) => [index.ticker, index]));
  const tickers = [...indices.keys()];
  const ids = await assetsOf(scope, tickers, at);
  const asset = ids.find((id) => id === name) ?? ids.find((id) => id.toLowerCase() === name.toLowerCase());
  if (!asset)
    throw new Refusal("not-found", `No index has held an asset "${name.slice(0, 80)}". Search for it by name.`);

  const holder = (ticker: string): Holder => ({ ticker, name: indices.get(ticker)!.name });
  const stays = await staysOf(scope, tickers, asset, at);
  const lasts = new Map((await editionsOf(scope.db, tickers, { at })).map(({ ticker, last }) => [ticker, last]));
  // An index that has ceased holds nothing.
  const leftOn = ({ ticker, left }: (typeof stays)[number]): Day | undefined =>
    left ?? (indices.get(ticker)!.cessation?.lastDay === lasts.get(ticker) ? lasts.get(ticker) : undefined);
  const byState = groupBy(stays, (stay) => (leftOn(stay) ? "past" : "present"));

  const heldBy = [];
  for (const { ticker, joined } of byState.get("present") ?? []) {
    const date = lasts.get(ticker)!;
    const [valuation] = await valuationsOn(scope.db, indices.get(ticker)!, [date], { at });
    heldBy.push({ ...holder(ticker), since: joined, date, weight: weightsIn(valuation!.afterClose).get(asset) });
  }
  return {
    ...(await assetRecords(scope)).asset(asset),
    isin: (await assetIsins(scope))(asset),
    heldBy: heldBy.sort((a, b) => Number(b.weight ?? 0) - Number(a.weight ?? 0) || compareText(a.ticker, b.ticker)),
    announced: (await announcedMoves(scope, tickers, at))
      .filter((move) => move.asset === asset && move.effective > (lasts.get(move.ticker) ?? ""))
      .map(({ ticker, change, effective }) => ({ ...holder(ticker), change, effective })),
    formerly: (byState.get("past") ?? [])
      .map((stay) => ({
        ...holder(stay.ticker),
        joined: stay.joined,
        left: leftOn(stay)!,
        backTested: stay.joined < indices.get(stay.ticker)!.launch,
      }))
      .sort((a, b) => compareText(b.left, a.left)),
  };
}
