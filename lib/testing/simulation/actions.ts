import { Refusal } from "../../core/errors";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import type { Resolution } from "../../governance/corrections/terms";
import { proposeCorporateAction } from "../../governance/corporate-actions/propose";
import { acceptExceptions } from "../../operations/decisions/accept-exceptions";
import { importMarket } from "../import-market";
import { workOutBackTest } from "../../governance/methodology/impact/work-out";
import { proposeCessation } from "../../governance/methodology/propose-cessation";
import { proposeChange } from "../../governance/methodology/propose-change";
import { proposeLaunch } from "../../governance/methodology/propose-launch";
import { proposeOverride } from "../../governance/overrides/propose-override";
import { decide, type Decision } from "../../operations/decisions/decide";
import type { LedgerEventType } from "../../ledger/events";
import type { Actor } from "../../platform/actor";
import { contextFor, writing, type Context } from "../../platform/context";
import type { Database } from "../../platform/database/client";
import { outageOf } from "../../platform/outage";
import { moveClock } from "../../sandbox/clock";
import { walkClock } from "../../sandbox/walk-clock";
import { marketFrom, type Row } from "./market";

export const SOURCE = "a simulated vendor";

const deciding = (action: Decision["action"]) => (context: Context, proposals: Decision["proposals"]) =>
  decide(context, { action, proposals, comment: "In order." });

/** Each with the ledger entry that must exist once it has been acknowledged. */
const USE_CASES = {
  import: {
    leaves: "market.recorded",
    run: (context: Context, rows: readonly Row[]) =>
      writing(context, (scope) => importMarket(scope, marketFrom(rows), { source: SOURCE })),
  },
  move: { leaves: "clock.moved", run: moveClock },
  walk: { leaves: undefined, run: walkClock },
  submit: { leaves: "proposal.submitted", run: deciding("submit") },
  approve: { leaves: "proposal.approved", run: deciding("approve") },
  withdraw: { leaves: "proposal.withdrawn", run: deciding("withdraw") },
  accept: { leaves: "finding.accepted", run: acceptExceptions },
  override: { leaves: "proposal.opened", run: proposeOverride },
  event: { leaves: "proposal.opened", run: proposeCorporateAction },
  change: { leaves: "proposal.opened", run: proposeChange },
  launch: { leaves: "proposal.opened", run: proposeLaunch },
  cease: { leaves: "proposal.opened", run: proposeCessation },
  // Rules that have been tested are not tested again.
  "back-test": { leaves: undefined, run: workOutBackTest },
  resolve: {
    leaves: "correction.resolved",
    run: (context: Context, { id, resolution }: { id: string; resolution: Resolution }) =>
      resolveCorrection(context, id, { resolution, reason: "A price was wrong." }),
  },
} satisfies Record<string, { leaves?: LedgerEventType; run: (context: Context, input: never) => Promise<unknown> }>;

type Name = keyof typeof USE_CASES;

/** Plain JSON, so that another process can be asked to do it. */
export type Action = {
  [One in Name]: { name: One; input?: Parameters<(typeof USE_CASES)[One]["run"]>[1]; actor?: Actor };
}[Name];

export const entryOf = ({ name }: Action): LedgerEventType | undefined => USE_CASES[name].leaves;

/** A failure leaves its user not knowing whether it went through. */
export type Outcome = "acknowledged" | "refused" | "failed";

/** Throws what a user would see only as an unexplained error. */
export async function perform(db: Database, { name, input, actor }: Action): Promise<Outcome> {
  try {
    await USE_CASES[name].run({ ...contextFor(db, "sandbox"), actor }, input as never);
    return "acknowledged";
  } catch (error) {
    if (error instanceof Refusal) return "refused";
    if (outageOf(error)) return "failed";
    throw error;
  }
}
