import { splitFactor } from "../../engine/market/quotes";
import { figure, moved, sizeOf, type DataQuery } from "./data-query";
import type { Look } from "./look";

/** It moves no level before the next review, and so holds no close. */
export function supplyJump(look: Look): DataQuery | undefined {
  const { asset, day, supply } = look;
  if (!supply || sizeOf(supply.ratio) < look.thresholds.supplyJump) return undefined;
  if (look.isDecided("supply") || look.isDecided("supply", supply.before.day)) return undefined;
  const [before, after] = [figure(supply.before.value), figure(supply.value.value)];
  const isAfterSplit = !splitFactor(look.market, asset, supply.before.day, day).equals(1);
  const [how, cause] = isAfterSplit
    ? ["went", "which does not fit the split between them"]
    : [`${moved(supply.ratio)},`, "and no split explains it"];
  return {
    check: "supply-jump",
    asset,
    day,
    seen: `${before} ${after}`,
    text: `The supply of ${asset} ${how} from ${before} on ${supply.before.day} to ${after} on ${day}, ${cause}. No level moves until a review reads it.`,
    source: look.sourceOf("supply"),
    factor: sizeOf(supply.ratio),
    remedies: [{ kind: "input", field: "supply" }],
  };
}
