import { z } from "zod";
import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { loadPriorities, orderOn, savePriority } from "../../market/store/priorities";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { dayInput, parseInput, typedText } from "../../platform/input";
import { publishNotice } from "../../publication/notices";
import { UNDECIDED, type ProposalKind } from "../proposals/proposal";
import { forSecondPerson } from "../proposals/second-person";
import { contentOf, findProposals, nextId, openProposal, withStatus } from "../proposals/store";

const MAX_SOURCES = 50;
const lowered = (order: readonly string[]): string[] => order.map((name) => name.toLowerCase());

export const priorityForm = z.object({
  order: z
    .array(typedText("A source's name", 200).min(1, "A source's name is empty."), "List the sources, best first.")
    .min(1, "List at least one source.")
    .max(MAX_SOURCES, `List at most ${MAX_SOURCES} sources.`)
    .refine((order) => new Set(lowered(order)).size === order.length, "List each source once.")
    .describe("Best first."),
  from: dayInput("The first day").describe("It holds for the values dated from this day on."),
  reason: typedText("The reason", 4000).min(1, "Give the reason. It is published with the order."),
});

export interface PriorityContent {
  readonly order: readonly string[];
  readonly from: Day;
  readonly reason: string;
  /** The order on that day without it. */
  readonly replaces: readonly string[];
}

/** Opens a draft for a new order of sources, and returns its id. */
export async function proposePriority(context: Context, input: z.input<typeof priorityForm>): Promise<string> {
  authorise(context, "make proposals");
  const given = parseInput(priorityForm, input);
  return writing(context, async (scope) => {
    const { db, now } = scope;
    const { from, order } = given;
    if (from > addDays(utcDay(now), 366))
      throw new Refusal("invalid-input", `${from} is more than a year away. Check the date.`);
    // With one at a time, what it replaces cannot change before it is decided.
    const [open] = await findProposals(db, { kind: "priority", ...withStatus(UNDECIDED) });
    if (open) throw new Refusal("conflict", `${open.id} already proposes an order. Decide or withdraw it first.`);
    const replaces = orderOn(await loadPriorities(db), from);
    if (JSON.stringify(lowered(replaces)) === JSON.stringify(lowered(order)))
      throw new Refusal("conflict", `That is already the order on ${from}.`);

    const id = await nextId(db, "priority", "SO");
    const about = { title: `Order of sources from ${from}`, tickers: [], assets: [] };
    await openProposal(scope, id, "priority", forSecondPerson<PriorityContent>(now, about, { ...given, replaces }));
    return id;
  });
}

export const priorityKind: ProposalKind = {
  canBeWithdrawn: true,
  appliesAtOnce: true,
  changesInputs: () => true,
  faults: async () => [],

  async onApproved(scope, proposal) {
    const { order, from, reason } = await contentOf<PriorityContent>(scope.db, proposal);
    await savePriority(scope, { id: proposal.id, from, order, reason });
    const text = `From ${from}, each value is taken from the first of these sources that has it: ${order.join(", ")}. ${reason}`;
    await publishNotice(scope, proposal, { kind: "sources", title: proposal.title, text });
  },
};
