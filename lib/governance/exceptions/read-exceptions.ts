import { z } from "zod";
import { bestRow } from "../../engine/market/sources";
import type { DecimalText } from "../../core/numbers/decimal";
import { addDays, later, type Day } from "../../core/time/day";
import { timelineOf, type Entry } from "../../ledger/timeline";
import { CHECK_NAMES, isAboutRate, type DataQuery } from "../../market/checks/data-query";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadSourcedRates } from "../../market/store/sourced-rows";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { keysOf } from "../overrides/terms";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf, findProposals, withStatus } from "../proposals/store";
import type { ReviewContent } from "../reviews/work-out";
import { EXCEPTION_STATUSES, type DataException } from "../../market/exceptions/data-exception";
import { offerOf, type Offer } from "./suggested-fixes";
import { aboutAsset, findExceptions, loadException } from "../../market/exceptions/store";

const statuses = keysOf(EXCEPTION_STATUSES);

export const exceptionFilter = z.object({
  status: z.enum(statuses, `The status must be one of ${statuses.join(", ")}.`).optional(),
  check: z.enum(keysOf(CHECK_NAMES), "There is no such check.").optional(),
  asset: typedText("The asset", 200).optional(),
  index: typedText("The index", 30).optional(),
  source: typedText("The source", 200).optional(),
  review: typedText("The review", 4000).optional().describe("A review's id, or several with commas between them."),
});

/** Those that hold a close come first, and then the latest. */
export async function listExceptions(context: Context, filter: Record<string, unknown> = {}): Promise<DataException[]> {
  authorise(context, "read unpublished work");
  const { index, review, asset, ...same } = parseInput(exceptionFilter, filter);
  return findExceptions(context.db, {
    ...same,
    ...(asset && aboutAsset(asset)),
    tickers: index ? { has: index.toUpperCase() } : undefined,
    reviews: review ? { hasSome: review.split(",") } : undefined,
  });
}

export interface ExceptionView {
  readonly finding: DataException;
  readonly offers: readonly Offer[];
  /** Of a data exception about many assets, each with the proposals that would settle its part. */
  readonly parts: readonly { readonly asset: string; readonly text: string; readonly offers: readonly Offer[] }[];
  /** Of a data exception about one exchange rate: what each source gave in the days around it, latest first. */
  readonly rates: readonly { date: Day; usd: DecimalText; source: string; counts: boolean }[];
  /** The overrides and events on its assets that are still to be decided. */
  readonly underWay: readonly Proposal[];
  readonly timeline: readonly Entry[];
}

async function ratesAround(scope: Scope, { asset, day }: DataException): Promise<ExceptionView["rates"]> {
  const span = { known: await presentKnowledge(scope), from: addDays(day, -6), through: addDays(day, 3) };
  const days = [...((await loadSourcedRates(scope.db, span)).get(asset) ?? [])].reverse();
  return days.flatMap(([date, rows]) =>
    rows.map((row) => ({ date, usd: row.price!, source: row.source, counts: row === bestRow(rows, "price") })),
  );
}

export async function readException(context: Context, id: string): Promise<ExceptionView> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db } = scope;
  const finding = await loadException(db, id);
  const timeline = await timelineOf(db, id);
  const isOpen = finding.status === "open";

  const dataDates: Day[] = [];
  for (const review of await findProposals(db, { id: { in: [...finding.reviews] } })) {
    dataDates.push((await contentOf<ReviewContent>(db, review)).outcome.dates.dataDate);
  }
  // Once its close is published, a split comes in through an import, and opens a correction.
  const offersFor = (query: DataQuery): Offer[] =>
    query.remedies
      .filter(({ kind }) => isOpen && (kind !== "split" || finding.holds.length > 0))
      .map((fix) => offerOf({ ...finding, ...query }, fix, dataDates.reduce(later, query.day)));
  return {
    finding,
    offers: offersFor(finding),
    parts: (finding.parts ?? []).map((part) => ({ asset: part.asset, text: part.text, offers: offersFor(part) })),
    rates: isAboutRate(finding) ? await ratesAround(scope, finding) : [],
    underWay: await findProposals(db, {
      kind: { in: ["override", "event"] },
      assets: { hasSome: isOpen ? [...finding.assets] : [] },
      ...withStatus(UNDECIDED),
    }),
    timeline,
  };
}
