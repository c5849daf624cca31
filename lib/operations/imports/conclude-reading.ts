import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { holdingsSettings } from "../../engine/models/holdings/rules";
import { seriesNeededBy } from "../../engine/models/models";
import type { Intake } from "../../market/read/intake";
import { listed } from "../../market/read/problems";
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
  const indices = await loadIndices(db);
  const classes = new Set(
    indices.flatMap(({ versions }) => versions.flatMap((rules) => holdingsSettings(rules).universe?.class ?? [])),
  );
  intake.requireKnownAssets({ isForListed: classes.size > 0 && !classes.has("crypto") });
  intake.gathering.warnOfMismatches(warn);
  // A list under another name than the methodology's would otherwise seem to have been taken.
  const read = new Set(seriesNeededBy(indices).flatMap(({ kind, name }) => (kind === "baskets" ? name : [])));
  for (const { kind, name } of intake.gathering.gathered.series.values()) {
    if (kind !== "baskets" || read.has(name)) continue;
    warn(
      `No index takes its members from the basket ${name}.${read.size > 0 ? ` They read ${listed([...read])}.` : ""}`,
    );
  }
}
