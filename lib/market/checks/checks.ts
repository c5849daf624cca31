import { isChecked, splitNotInSupply } from "./contradiction";
import { disagreement } from "./disagreement";
import type { Doubt } from "./doubt";
import { likelySplit } from "./likely-split";
import type { Look } from "./look";
import { misdatedEvent } from "./misdated-event";
import { missingPrice } from "./missing-price";
import { missingSupply } from "./missing-supply";
import { NO_PEERS, type Peers } from "./peers";
import { priceJump } from "./price-jump";
import { reusedTicker } from "./reused-ticker";
import { stalePrice } from "./stale-price";
import { supplyJump } from "./supply-jump";
import { tradeGaps } from "./trade-gap";

const found = (...doubts: (Doubt | undefined)[]): Doubt[] => doubts.filter((doubt) => doubt !== undefined);

/** One fault gives one doubt, so of the ways to explain a price the most telling is taken. */
function doubtOfPrice(look: Look, peers: Peers): Doubt | undefined {
  if (look.isDecided("price") || isChecked(look)) return undefined;
  const explained = reusedTicker(look) ?? likelySplit(look);
  return (
    explained ?? missingPrice(look) ?? stalePrice(look, peers) ?? misdatedEvent(look, peers) ?? priceJump(look, peers)
  );
}

export function checkForClose(look: Look, peers = NO_PEERS): Doubt[] {
  const [price, rival] = [doubtOfPrice(look, peers), disagreement(look, "price")];
  const isOtherUnit = ["likely-split", "reused-ticker"].includes(price?.check ?? "");
  return found(price, isOtherUnit ? undefined : supplyJump(look), rival, ...tradeGaps(look));
}

/** On a review's data date. */
export function checkForReview(look: Look, peers = NO_PEERS): Doubt[] {
  return [
    ...checkForClose(look, peers),
    ...found(missingSupply(look), splitNotInSupply(look), disagreement(look, "supply")),
  ];
}
