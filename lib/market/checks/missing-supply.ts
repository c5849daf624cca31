import { addDays } from "../../core/time/day";
import { figure, type DataQuery } from "./data-query";
import type { Look } from "./look";

/** Only a review reads a supply, so this is asked on its data date alone. */
export function missingSupply(look: Look): DataQuery | undefined {
  const { market, asset, day, lastPrice } = look;
  const last = market.series(asset).last("supply", day);
  // With no price either, the whole row is missing, and that is said already.
  if (!last || last.day === day || lastPrice?.day !== day || look.isDecided("supply")) return undefined;
  return {
    check: "missing-supply",
    asset,
    day,
    seen: last.day,
    text: `${asset} has had no supply from ${addDays(last.day, 1)} to the data date. The review uses its last, ${figure(last.value)} on ${last.day}.`,
    source: look.sourceOf("price"),
    remedies: [{ kind: "input", field: "supply" }],
  };
}
