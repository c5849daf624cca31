import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { rehearse } from "../../platform/rehearse";
import { offThread } from "../../platform/threads/off-thread";
import { remembering } from "../../platform/remember";
import { KINDS } from "./kinds";
import { undoneOf, wouldUndo } from "./refresh";
import { OPEN, UNDECIDED, type Undone } from "./proposal";
import { loadProposal, SIGNED } from "./store";

const rehearsed = remembering<Undone[] | undefined>(20);

/** What approving a proposal would undo as things stand, or `undefined` if that cannot be worked out now. */
export const readUndoing = offThread("lib/governance/proposals/read-undoing.ts", "readUndoing", readUndoingHere);

async function readUndoingHere(context: Context, id: string): Promise<Undone[] | undefined> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db } = scope;
  const proposal = await loadProposal(db, id);
  const kind = KINDS[proposal.kind];
  if (kind.undoesOnItsDate && OPEN.includes(proposal.status))
    return (await kind.undoesOnItsDate(scope, proposal)).map(undoneOf);
  if (!UNDECIDED.includes(proposal.status) || !(await kind.changesInputs?.(scope, proposal))) return [];
  // Only discretion takes back an announcement that no open proposal made.
  const isDiscretion = proposal.kind === "override" || proposal.kind === "revocation";
  if (!isDiscretion && (await db.proposal.count({ where: { ...SIGNED, id: { not: id } } })) === 0) return [];

  const { _max } = await db.ledgerEntry.aggregate({ _max: { sequence: true } });
  const gaveWay = new Refusal("unavailable", "The rehearsal gave way to a writer.");
  return rehearsed(db, [id, _max.sequence, utcDay(scope.now)], async () => {
    const done = await rehearse(context, async (writer) => ({
      undone: await wouldUndo(writer, id, (trial) => kind.onApproved!(trial, proposal)),
    }));
    if (!done) throw gaveWay;
    return done.undone;
  }).catch((error: unknown) => {
    if (error === gaveWay) return undefined;
    throw error;
  });
}
