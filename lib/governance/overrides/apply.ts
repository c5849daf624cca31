import { loadSeries } from "../../calculation/indices";
import { saveOverride } from "../../market/store/overrides";
import { withVariants } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { overrideOf, type OverrideEntry } from "./entry";
import { announce, retellEvent } from "./notices";
import { carryOutSkip } from "./skip";

/** Puts an override into force, and tells clients what they need to know. */
export async function applyOverride(scope: Scope, id: string, entry: OverrideEntry): Promise<void> {
  const override = overrideOf(id, entry);
  if (override.kind === "skip") await carryOutSkip(scope, override, entry.scope);
  await announce(scope, id, entry);
  await saveOverride(scope, { override, tickers: withVariants(entry.scope, await loadSeries(scope.db)) }, entry.from);
  if (override.kind === "event") await retellEvent(scope, override);
}
