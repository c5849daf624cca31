import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { holdingsSettings } from "../../engine/models/holdings/rules";
import type { Intake } from "../../market/read/intake";
import type { Warn } from "../../market/read/text-file";
import type { Scope } from "../../platform/context";
import { findInstallation } from "../../platform/installation";
import { loadIndices } from "../../calculation/indices";

/** Asks about, refuses or notes what shows only once all of an import's files are read. */
export async function concludeReading({ db, now }: Scope, intake: Intake, warn: Warn): Promise<void> {
  const tooEarly = intake.tooEarly(utcDay(now));
  // That day would close on them when it comes. Only a sandbox has a future of its own.
  if (tooEarly && (await findInstallation(db))?.kind === "live") throw new Refusal("invalid-input", tooEarly);
  if (tooEarly) warn(tooEarly);
  const classes = new Set(
    (await loadIndices(db)).flatMap(({ versions }) =>
      versions.flatMap((rules) => holdingsSettings(rules).universe?.class ?? []),
    ),
  );
  intake.requireKnownAssets({ isForListed: classes.size > 0 && !classes.has("crypto") });
  intake.gathering.warnOfMismatches(warn);
}
