import { Refusal } from "../../core/errors";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { correctionCausedBy } from "../corrections/read-corrections";
import { effectsOf } from "../overrides/effects";
import type { OverrideEffect } from "../overrides/content";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf } from "../proposals/store";
import { loadFacts, type FactContent } from "./fact-kind";

// Far enough back for the last quarterly review, and far enough ahead for the next yearly one.
const [TRIAL_DAYS, HORIZON_DAYS] = [100, 366];

export interface FactView extends FactContent {
  /** The last day on which it holds, if a later value is on record. */
  readonly through?: Day;
  /** While it is undecided: what it does to the latest closes and to the last review that reads it. */
  readonly effects?: readonly OverrideEffect[];
  /** Why there are no effects to show. */
  readonly problem?: string;
  readonly correction?: string;
}

/** A new value does to an index what an override of the fact would do over the same days. */
async function tryOut(
  scope: Scope,
  id: string,
  { fact: { date, ...act }, tickers }: FactContent,
  last?: Day,
): Promise<Pick<FactView, "effects" | "problem">> {
  if (tickers.length === 0) return { effects: [] };
  const today = utcDay(scope.now);
  const through = last ?? addDays(later(date, today), HORIZON_DAYS);
  const from = later(date, addDays(earlier(through, today), -TRIAL_DAYS));
  try {
    return { effects: (await effectsOf(scope, { ...act, kind: "fact", id, from, through }, tickers)).effects };
  } catch (error) {
    // It may be the very value that an index is held for.
    if (error instanceof Refusal) return { problem: error.message };
    throw error;
  }
}

export const readFact = offThread("lib/governance/assets/read-fact.ts", "readFact", readFactHere);

async function readFactHere(context: Context, proposal: Proposal): Promise<FactView> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const content = await contentOf<FactContent>(scope.db, proposal);
  const { asset, fact, date } = content.fact;
  const [next] = (await loadFacts(scope)).records.facts
    .filter((one) => one.asset === asset && one.fact === fact && one.date > date)
    .map((one) => one.date)
    .sort();
  const through = next && addDays(next, -1);
  return UNDECIDED.includes(proposal.status)
    ? { ...content, through, ...(await tryOut(scope, proposal.id, content, through)) }
    : { ...content, through, correction: await correctionCausedBy(scope.db, proposal.id) };
}
