import type { OverrideKind } from "../../engine/overrides/override";
import { versionOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";

/** Why an index's guide leaves no room for this kind of discretion, if it does not. */
export function prohibition(index: Methodology, kind: OverrideKind, day: Day): string | undefined {
  const ban = versionOn(index, day).policy.discretion.forbidden.find(({ overrides }) => overrides.includes(kind));
  return (
    ban && `The guide of ${index.ticker} allows no such discretion${ban.cites && `: see its section ${ban.cites}`}.`
  );
}
