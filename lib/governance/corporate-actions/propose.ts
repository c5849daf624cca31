import { Refusal } from "../../core/errors";
import type { CorporateAction } from "../../engine/market/records";
import { addDays } from "../../core/time/day";
import { formatInstant, utcDay } from "../../core/time/instant";
import { subjectOf } from "../../market/store/subjects";
import { authorise } from "../../access/roles";
import { reading, writing, type Context, type Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { offThread } from "../../platform/threads/off-thread";
import { requireNoConflict } from "../independence/independence";
import { obstacleTo } from "../proposals/obstacles";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import {
  contentOf,
  findProposals,
  loadProposal,
  nextId,
  openProposal,
  reviseProposal,
  withContents,
  withStatus,
} from "../proposals/store";
import { parseEntry, type ActionEntry, type ActionInput } from "./entry";
import { implausibility, requireAsset } from "./plausible";
import { eventTitle } from "./terms";
import { checkedDraft } from "./faults";
import { firstCloseOf, isOpenToDecision, loadActionContext, type ActionContent, type ActionContext } from "./work-out";

const HORIZON_DAYS = 366;

export interface KnownEvent {
  readonly event: CorporateAction;
  /** Absent once it is on record. */
  readonly proposalId?: string;
}

/** Finds the event, recorded or proposed, of the same kind, asset and date as a given one. */
export async function twinFinder(
  scope: Scope,
  { market }: ActionContext,
): Promise<(event: CorporateAction) => KnownEvent | undefined> {
  const known: KnownEvent[] = market.records.events.map((event) => ({ event }));
  const undecided = await findProposals(scope.db, { kind: "event", ...withStatus(UNDECIDED) });
  for (const { proposal, content } of await withContents<ActionContent>(scope.db, undecided)) {
    known.push({ event: content.event, proposalId: proposal.id });
  }
  const bySubject = new Map(known.map((one) => [subjectOf("events", one.event), one]));
  return (event) => bySubject.get(subjectOf("events", event));
}

export const named = (event: CorporateAction): string =>
  `The ${eventTitle(event).replace(/^./, (first) => first.toLowerCase())} on ${event.date}`;

export function duplicate({ event, proposalId }: KnownEvent): Refusal {
  return new Refusal(
    "conflict",
    `${named(event)} is already ${proposalId ? `proposed, as ${proposalId}` : "on record"}.`,
  );
}

export function requireWithinHorizon({ now }: Scope, event: CorporateAction): void {
  if (event.date <= addDays(utcDay(now), HORIZON_DAYS)) return;
  throw new Refusal("invalid-input", `${named(event)} is more than a year away. Check the date.`);
}

function requireOpenToDecision(event: CorporateAction, around: ActionContext): void {
  if (isOpenToDecision(event, around)) return;
  const moment = formatInstant(firstCloseOf(event, around));
  throw new Refusal("conflict", `${named(event)} would have taken effect at ${moment}, which has passed.`);
}

/** An imported event is spared this until it is submitted, so that one odd row does not keep a day's prices out. */
async function requirePlausible(scope: Scope, entry: ActionEntry, { market }: ActionContext): Promise<void> {
  await requireAsset(scope, entry.event.asset, market);
  const fault = await implausibility(scope, entry, market);
  if (fault) throw new Refusal("invalid-input", fault);
}

export async function openEvent(scope: Scope, entry: ActionEntry, around: ActionContext): Promise<string> {
  await requireAsset(scope, entry.event.asset, around.market);
  requireWithinHorizon(scope, entry.event);
  const id = await nextId(scope.db, "event", "EV");
  await openProposal(scope, id, "event", await checkedDraft(scope, entry, around));
  return id;
}

/** Opens a draft, and returns its id. */
export const proposeCorporateAction = offThread(
  "lib/governance/corporate-actions/propose.ts",
  "proposeCorporateAction",
  proposeEventHere,
);

async function proposeEventHere(context: Context, input: ActionInput): Promise<string> {
  authorise(context, "make proposals");
  const entry = parseEntry(input);
  return writing(context, async (scope) => {
    const around = await loadActionContext(scope);
    const twin = (await twinFinder(scope, around))(entry.event);
    if (twin) throw duplicate(twin);
    await requirePlausible(scope, entry, around);
    requireOpenToDecision(entry.event, around);
    const id = await openEvent(scope, entry, around);
    await requireNoConflict(scope, await loadProposal(scope.db, id));
    return id;
  });
}

async function loadAmendable(scope: Scope, id: string): Promise<Proposal> {
  const actor = authorise(scope, "make proposals");
  const proposal = await loadProposal(scope.db, id);
  if (proposal.kind !== "event")
    throw new Refusal("conflict", `${id} is not a corporate action, so it cannot be amended.`);
  const obstacle = obstacleTo("withdraw", proposal, actor, scope.now);
  if (obstacle) throw obstacle;
  return proposal;
}

export async function readAmendable(context: Context, id: string): Promise<{ hash: string; entry: ActionEntry }> {
  const proposal = await loadAmendable(await reading(context), id);
  return { hash: proposal.hash, entry: await contentOf<ActionContent>(context.db, proposal) };
}

/** A program may leave the currency unsaid. No form has `checked`, which vouches only for the terms that it came with. */
function withImported(
  event: CorporateAction,
  { checked, ...old }: CorporateAction,
  input: ActionInput,
): CorporateAction {
  const keepsCurrency = old.currency && input.currency === undefined && event.amount && event.asset === old.asset;
  const terms = { ...event, ...(keepsCurrency && { currency: old.currency }) };
  return { ...terms, ...(checked && hashOf(terms) === hashOf(old) && { checked }) };
}

/** Changes an event that is not yet approved. Its submission and any approvals lapse. */
export const amendCorporateAction = offThread(
  "lib/governance/corporate-actions/propose.ts",
  "amendCorporateAction",
  amendEventHere,
);

async function amendEventHere(context: Context, seen: { id: string; hash: string }, input: ActionInput): Promise<void> {
  authorise(context, "make proposals");
  const given = parseEntry(input);
  await writing(context, async (scope) => {
    const proposal = await loadAmendable(scope, seen.id);
    if (proposal.hash !== seen.hash)
      throw new Refusal("conflict", `${proposal.id} has changed since you opened it. Look at it again.`);
    const { event: old } = await contentOf<ActionContent>(scope.db, proposal);
    const [entry, around] = [
      { ...given, event: withImported(given.event, old, input) },
      await loadActionContext(scope),
    ];
    const twin = (await twinFinder(scope, around))(entry.event);
    if (twin && twin.proposalId !== proposal.id) throw duplicate(twin);
    await requirePlausible(scope, entry, around);
    requireWithinHorizon(scope, entry.event);
    if (entry.event.date !== old.date) requireOpenToDecision(entry.event, around);
    const draft = await checkedDraft(scope, entry, around);
    for (const terms of [proposal, draft]) await requireNoConflict(scope, terms);
    await reviseProposal(scope, proposal, draft);
  });
}
