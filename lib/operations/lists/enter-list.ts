import { authorise } from "../../access/roles";
import { Refusal } from "../../core/errors";
import { Market } from "../../engine/market/market";
import { listReview } from "../../engine/schedule/dates";
import { findProposals } from "../../governance/proposals/store";
import { reviewId } from "../../governance/reviews/work-out";
import { writing, type Context } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { parseUpload } from "../imports/import-file";
import { takeIn } from "../imports/import-market";
import { planList, type ListPlan, type ListUpload } from "./plan-list";

export interface ListEntered extends Pick<ListPlan, "list"> {
  /** It differs from the list that stood for that date. */
  readonly isNew: boolean;
  /** Its review. Absent until the closes of its data date are in, and for a list whose date has closed. */
  readonly proposal?: string;
  /** For a list whose date has closed: the correction that decides on it, once a published level differs. */
  readonly correction?: string;
}

/** Stores a list, which opens its review or replaces what that review decides. Nothing changes before an approval. */
export const enterList = offThread(
  "lib/operations/lists/enter-list.ts",
  "enterList",
  async (context: Context, ticker: string, upload: ListUpload & { asCorrection?: boolean }): Promise<ListEntered> => {
    authorise(context, "make proposals");
    const { source, file } = parseUpload(upload);
    return writing(context, async (scope) => {
      const { index, rows, list, isLate, lastClose } = await planList(scope, ticker, upload, () => {});
      if (isLate && !upload.asCorrection) {
        throw new Refusal(
          "conflict",
          `${index.ticker} has closed ${list.date} without this list. Give it a date that has yet to close, or enter it as a correction.`,
        );
      }
      const { saved, correction } = await takeIn(scope, { source, adopt: !lastClose }, (store) =>
        store(new Market(new Map(), { baskets: rows }), { file: file.name }),
      );
      if (isLate) return { list, isNew: !!saved, correction };
      const [proposal] = await findProposals(scope.db, {
        id: reviewId(index.ticker, listReview(list.date, list.fixed)),
      });
      return { list, isNew: !!saved, proposal: proposal?.id };
    });
  },
);
