import { disagreement } from "./disagreement";
import type { Doubt } from "./doubt";
import { duplicateEvent } from "./duplicate-event";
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
import { unfollowedSplit } from "./unfollowed-split";

const found = (...doubts: (Doubt | undefined)[]): Doubt[] => doubts.filter((doubt) => doubt !== undefined);

/** One fault gives one doubt, so of the ways to explain a price the most telling is taken. */
function doubtOfPrice(look: Look, peers: Peers): Doubt | undefined {
  if (look.isDecided("price")) return undefined;
  const explained = unfollowedSplit(look) ?? reusedTicker(look) ?? likelySplit(look);
  return (
    explained ?? missingPrice(look) ?? stalePrice(look, peers) ?? misdatedEvent(look, peers) ?? priceJump(look, peers)
  );
}

export function checkForClose(look: Look, peers = NO_PEERS): Doubt[] {
  const [twice, price, rival] = [duplicateEvent(look), doubtOfPrice(look, peers), disagreement(look, "price")];
  const isOtherUnit = ["likely-split", "unfollowed-split", "reused-ticker"].includes(price?.check ?? "");
  return found(
    twice,
    twice && isOtherUnit ? undefined : price,
    isOtherUnit || twice ? undefined : supplyJump(look),
    rival,
    ...tradeGaps(look),
  );
}

/** On a review's data date. */
export function checkForReview(look: Look, peers = NO_PEERS): Doubt[] {
  return [...checkForClose(look, peers), ...found(missingSupply(look), disagreement(look, "supply"))];
}
