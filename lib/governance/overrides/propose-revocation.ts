import { Refusal } from "../../core/errors";
import { MS_PER_DAY } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { UNDECIDED } from "../proposals/proposal";
import { whyNotAlone } from "../proposals/refresh";
import { findProposals, loadProposal, nextId, openProposal, withStatus } from "../proposals/store";
import { cutShort, draftRevocation } from "./revocation";

/** Opens a draft that needs the signatures that the override needed, and returns its id. */
export const proposeRevocation = offThread(
  "lib/governance/overrides/propose-revocation.ts",
  "proposeRevocation",
  proposeRevocationHere,
);

async function proposeRevocationHere(context: Context, id: string, why: unknown): Promise<string> {
  authorise(context, "make proposals");
  const reason = parseInput(typedText("The reason", 4000).min(1, "Give the reason."), why);
  return writing(context, async (scope) => {
    const { db, now } = scope;
    await loadProposal(db, id);
    const left = await cutShort(scope, id);
    if (typeof left === "string") throw new Refusal("conflict", left);
    const [twin] = await findProposals(db, { kind: "revocation", dependsOn: { has: id }, ...withStatus(UNDECIDED) });
    if (twin) throw new Refusal("conflict", `${twin.id} already proposes to revoke it.`);
    const times = { deadline: (now + MS_PER_DAY) as Instant, expiresAt: (now + 30 * MS_PER_DAY) as Instant };
    const own = await nextId(db, "revocation", "RV");
    await openProposal(
      scope,
      own,
      "revocation",
      await draftRevocation(scope, own, { override: id, reason }, times, whyNotAlone),
    );
    return own;
  });
}
