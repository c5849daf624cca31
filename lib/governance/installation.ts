import { record } from "../ledger/chain";
import type { Methodology } from "../methodology/schema";
import { writing, type Context, type Scope } from "../platform/context";
import type { Installation } from "../platform/installation";
import { adoptHistory } from "../publication/adopt-history";
import { recordNewIndices } from "../publication/indices";
import { findProposals } from "./proposals/store";
import { runRoutine } from "./routine";
import { sealEarlierRecords } from "./seal-earlier";

export async function createInstallation(
  scope: Scope,
  installation: Installation,
  indices: readonly Methodology[],
): Promise<void> {
  await scope.db.installation.create({ data: { ...installation, createdAt: new Date(scope.now) } });
  await record(scope, "installation.created", "installation", { kind: installation.kind });
  await recordNewIndices(scope, indices);
}

/** At each start: takes on the indices that this release adds, and does what fell due meanwhile. */
export function catchUp(context: Context, catalogue: readonly Methodology[]): Promise<void> {
  return writing(context, async (scope) => {
    await sealEarlierRecords(scope);
    // A ticker that the administrator has approved for an index of their own stays theirs.
    const launching = await findProposals(scope.db, { kind: "launch", status: "approved" });
    await recordNewIndices(
      scope,
      catalogue.filter(({ ticker }) => !launching.some(({ tickers }) => tickers[0] === ticker)),
    );
    await adoptHistory(scope);
    await runRoutine(scope);
  });
}
