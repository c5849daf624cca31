import { compareText } from "../../core/collections";
import { unitsAfter } from "../../engine/actions/terms";
import type { Asset, CorporateAction } from "../../engine/market/records";
import type { DecimalText } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { addDays, isDay, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { subjectOf } from "../../market/store/subjects";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { positionAfter } from "../../calculation/changes";
import { loadIndices } from "../../calculation/indices";
import type { Proposal } from "../proposals/proposal";
import { contentOf, findProposals, withContents } from "../proposals/store";
import { readUndoing } from "../proposals/read-undoing";
import { effectsOf, type Effect } from "./effects";
import { latestMarket, loadStartingState } from "./forecast";
import { reviewsOvertaken, type ReachedReview } from "./reviews-reached";
import { loadNames, loadActionContext, noticePeriods, type ActionContent, type NoticePeriod } from "./work-out";

export interface ActionView extends ActionContent {
  readonly asset: Asset;
  readonly periods: readonly NoticePeriod[];
  readonly effects: readonly Effect[];
  /** The reviews that approving it takes back to a draft. */
  readonly sentBack: readonly ReachedReview[];
  /** Of a split to come: the last price, and that price over the ratio. */
  readonly implied?: { readonly day: Day; readonly last: DecimalText; readonly price: DecimalText };
  /** It is on record, so only an override can change it. */
  readonly isDecided: boolean;
}

async function impliedPrice(scope: Scope, event: CorporateAction): Promise<ActionView["implied"]> {
  const [{ asset, date }, units, today] = [event, unitsAfter(event), utcDay(scope.now)];
  if (!units || date < today) return undefined;
  const market = await latestMarket(scope, await loadStartingState(scope));
  const found = market.series(asset).last("price", today);
  if (!found || found.day >= date) return undefined;
  const last = toDecimal(found.value);
  return { day: found.day, last: last.toFixed(), price: last.dividedBy(units).toSignificantDigits(8).toFixed() };
}

export const readCorporateAction = offThread(
  "lib/governance/corporate-actions/read.ts",
  "readCorporateAction",
  readEventHere,
);

async function readEventHere(context: Context, proposal: Proposal): Promise<ActionView> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const content = await contentOf<ActionContent>(scope.db, proposal);
  const { event, tickers } = content;
  const market = await loadNames(scope);
  const holders = (await loadIndices(scope.db)).filter(({ ticker }) => tickers.includes(ticker));
  const isDecided = proposal.status === "approved" || proposal.status === "effective";
  const isDropped = proposal.status === "expired" || proposal.status === "withdrawn";
  const announced = utcDay(isDecided ? proposal.approvals.at(-1)!.at : scope.now);
  const overtaken = isDecided || isDropped ? [] : await reviewsOvertaken(scope, event);
  const sentBack = (await readUndoing(context, proposal.id))?.filter(({ kind }) => kind === "review") ?? overtaken;
  return {
    ...content,
    asset: market.asset(event.asset),
    periods: isDropped ? [] : noticePeriods(event, holders, market, announced),
    effects: isDropped ? [] : await effectsOf(scope, event, tickers, overtaken),
    sentBack,
    implied: isDropped ? undefined : await impliedPrice(scope, event),
    isDecided,
  };
}

/** The indices that hold an asset as a day begins, or are known to by then: those that its event of that day reaches. */
export const readHolders = offThread("lib/governance/corporate-actions/read.ts", "readHolders", readHoldersHere);

async function readHoldersHere(context: Context, asset: string, day: string): Promise<string[]> {
  authorise(context, "make proposals");
  if (!isDay(day)) return [];
  const scope = await reading(context);
  const { indices, indexStates, holdersOf } = await loadActionContext(scope);
  const [ahead, tickers] = [holdersOf(asset, day).map(({ ticker }) => ticker), [] as string[]];
  for (const { ticker } of indices) {
    const isClosed = day <= (indexStates.get(ticker)?.state.day ?? "");
    const isHeld = isClosed
      ? (await positionAfter(scope.db, ticker, addDays(day, -1)))?.holdings.some((one) => one.asset === asset)
      : ahead.includes(ticker);
    if (isHeld) tickers.push(ticker);
  }
  return tickers;
}

export interface ActionListing {
  readonly event: CorporateAction;
  readonly asset: Asset;
  /** Absent for one that came as market data. */
  readonly proposal?: Proposal;
}

/** Every event, proposed or on record, latest first; and the assets that one could be entered for. */
export async function listCorporateActions(
  context: Context,
): Promise<{ events: ActionListing[]; assets: readonly Asset[] }> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const market = await loadNames(scope);
  const proposals = await withContents<ActionContent>(scope.db, await findProposals(scope.db, { kind: "event" }));
  const proposed = proposals.map(({ proposal, content }) => ({ event: content.event, proposal }));
  const decided = new Set(
    proposed.filter(({ proposal }) => proposal.announced).map(({ event }) => subjectOf("events", event)),
  );
  const history = market.records.events
    .filter((event) => !decided.has(subjectOf("events", event)))
    .map((event) => ({ event }));
  const events = [...proposed, ...history].map((one) => ({ ...one, asset: market.asset(one.event.asset) }));
  return { events: events.sort((a, b) => compareText(b.event.date, a.event.date)), assets: market.records.assets };
}
