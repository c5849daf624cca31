import { record } from "../ledger/chain";
import type { Methodology } from "../methodology/schema";
import { writing, type Context, type Scope } from "../platform/context";
import type { Installation } from "../platform/installation";
import { RELEASE } from "../platform/release";
import { backFillHistory } from "../calculation/back-fill";
import { recordNewIndices } from "../calculation/indices";
import { setVisibility, type Visibility } from "../publication/visibility";
import { orNote } from "./monitoring/job-runs";
import { tryAgain } from "../governance/proposals/step-failures";
import { findProposals } from "../governance/proposals/store";
import { dailyRun } from "./daily-run";
import { takeOver } from "../assurance/upgrades/handover";

/** Indices that were chosen in place of the catalogue. */
export interface IndexChoice {
  /** Parents first. */
  readonly indices: readonly Methodology[];
  /** By ticker. An index that it leaves out is public. */
  readonly visibilities: ReadonlyMap<string, Visibility>;
}

/** With `visibilities` the indices are a choice, and no release adds to them. */
export async function createInstallation(
  scope: Scope,
  installation: Installation,
  indices: readonly Methodology[],
  visibilities?: IndexChoice["visibilities"],
): Promise<void> {
  await scope.db.installation.create({
    data: { ...installation, takesCatalogue: !visibilities, createdAt: new Date(scope.now) },
  });
  await record(scope, "installation.created", "installation", { kind: installation.kind, release: RELEASE });
  await recordNewIndices(scope, indices);
  // An index may not have a wider audience than its parent, so children are narrowed first.
  for (const { ticker } of indices.toReversed()) {
    const visibility = visibilities?.get(ticker);
    if (visibility) await setVisibility(scope, ticker, visibility, "Chosen when the installation was set up.");
  }
}

/** At each start: takes on the indices that this release adds, and does what fell due meanwhile. */
export function catchUp(context: Context, catalogue: readonly Methodology[]): Promise<void> {
  return writing(context, async (scope) => {
    await takeOver(scope);
    // A ticker that the administrator has approved for an index of their own stays theirs.
    const launching = await findProposals(scope.db, { kind: "launch", status: "approved" });
    const { takesCatalogue } = await scope.db.installation.findFirstOrThrow();
    await recordNewIndices(
      scope,
      catalogue.filter(({ ticker }) => takesCatalogue && !launching.some(({ tickers }) => tickers[0] === ticker)),
    );
    await orNote(scope.db, "routine: start", () => backFillHistory(scope));
    await tryAgain(scope.db);
    await dailyRun(scope);
  });
}
