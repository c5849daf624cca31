import type { Context, Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { rehearse } from "../../platform/rehearse";
import type { RestatedLevel } from "../../publication/notices";
import { largestDifferences, type CorrectionExplanation } from "../../governance/corrections/work-out";
import { explanationOf, loadProposal } from "../../governance/proposals/store";
import type { HeldClose } from "./held-closes";
import type { FilesTaken } from "./take-files";

export interface ExpectedCorrection {
  /** If it is open already. */
  readonly id?: string;
  readonly title: string;
  readonly tickers: readonly string[];
  /** Each index's largest difference, if past rebalances stand. */
  readonly levels: readonly RestatedLevel[];
}

/** What an import would do if it were made now. */
export interface ImportPreview extends Pick<FilesTaken, "adopted" | "published" | "held" | "delayed"> {
  readonly isNew: boolean;
  /** How many proposals it would open for events. */
  readonly draftCount: number;
  readonly correction?: ExpectedCorrection;
}

async function describeCorrection(db: Queries, id: string): Promise<ExpectedCorrection> {
  const proposal = await loadProposal(db, id);
  const { differences } = await explanationOf<CorrectionExplanation>(db, proposal);
  return { id, title: proposal.title, tickers: proposal.tickers, levels: largestDifferences(differences, "standing") };
}

/** The ids that a rehearsal gave out are void, and the next data exception or proposal takes them. */
async function idsOnRecord(db: Queries): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ id: string }[]>`SELECT id FROM "Finding" UNION ALL SELECT id FROM "Proposal"`;
  return new Set(rows.map(({ id }) => id));
}

/** Makes the import and takes it back, so the two cannot disagree. There is no answer while other writers are busy. */
export function previewImport(
  context: Context,
  take: (scope: Scope) => Promise<FilesTaken>,
): Promise<ImportPreview | undefined> {
  return rehearse(context, async (scope) => {
    const existing = await idsOnRecord(scope.db);
    const { id, adopted, published, held, delayed, drafts, correction: open } = await take(scope);
    const made = new Set([...(await idsOnRecord(scope.db))].filter((one) => !existing.has(one)));
    const withoutVoidLink = (close: HeldClose): HeldClose =>
      close.about && made.has(close.about.id) ? { ...close, about: undefined, link: undefined } : close;
    const correction = open === undefined ? undefined : await describeCorrection(scope.db, open);
    return {
      isNew: id !== undefined,
      adopted,
      published,
      held: held.map(withoutVoidLink),
      delayed: delayed.map((one) => (made.has(one.finding!) ? { tickers: one.tickers, reason: one.reason } : one)),
      draftCount: drafts.length,
      correction: correction && { ...correction, id: made.has(open!) ? undefined : open },
    };
  });
}
