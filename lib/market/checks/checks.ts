import { isChecked, splitNotInSupply } from "./contradiction";
import { disagreement } from "./disagreement";
import type { DataQuery, Peers } from "./data-query";
import { likelySplit } from "./likely-split";
import type { Look } from "./look";
import { misdatedEvent } from "./misdated-event";
import { missingPrice } from "./missing-price";
import { missingSupply } from "./missing-supply";
import { NO_PEERS } from "./peers";
import { priceJump } from "./price-jump";
import { reusedTicker } from "./reused-ticker";
import { stalePrice } from "./stale-price";
import { supplyJump } from "./supply-jump";
import { tradeGaps } from "./trade-gap";

const found = (...queries: (DataQuery | undefined)[]): DataQuery[] => queries.filter((query) => query !== undefined);

/** One fault gives one query, so of the ways to explain a price the most telling is taken. */
function queryOfPrice(look: Look, peers: Peers): DataQuery | undefined {
  if (look.isDecided("price") || isChecked(look)) return undefined;
  const explained = reusedTicker(look) ?? likelySplit(look);
  return (
    explained ?? missingPrice(look) ?? stalePrice(look, peers) ?? misdatedEvent(look, peers) ?? priceJump(look, peers)
  );
}

export function checkForClose(look: Look, peers = NO_PEERS): DataQuery[] {
  const [price, rival] = [queryOfPrice(look, peers), disagreement(look, "price")];
  const isOtherUnit = ["likely-split", "reused-ticker"].includes(price?.check ?? "");
  return found(price, isOtherUnit ? undefined : supplyJump(look), rival, ...tradeGaps(look));
}

/** On a review's data date. */
export function checkForReview(look: Look, peers = NO_PEERS): DataQuery[] {
  return [
    ...checkForClose(look, peers),
    ...found(missingSupply(look), splitNotInSupply(look), disagreement(look, "supply")),
  ];
}
