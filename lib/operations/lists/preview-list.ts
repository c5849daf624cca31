import { authorise } from "../../access/roles";
import { Refusal } from "../../core/errors";
import type { DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import type { WeightChange } from "../../engine/review/impact";
import { BadRows, Unsettled, type BadRow, type Question } from "../../market/read/problems";
import { reading, type Context } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { planList, type ListPlan, type ListUpload } from "./plan-list";

export type ListChange = Pick<WeightChange, "asset" | "change" | "before" | "after"> & { readonly name: string };

export interface ListEffect extends Pick<ListPlan, "list" | "lastClose" | "isLate" | "replaces" | "alsoFor"> {
  /** The close at which the weights are shown. */
  readonly weighedOn: Day;
  readonly turnover: DecimalText;
  /** Additions and deletions first, and then the largest moves. */
  readonly changes: readonly ListChange[];
  readonly warnings: readonly string[];
}

/** It has `effect` if the list can be entered, and otherwise one of the three after it. */
export interface ListPreview {
  readonly notes: readonly string[];
  readonly effect?: ListEffect;
  readonly question?: Question;
  readonly badRows?: readonly BadRow[];
  readonly refusal?: string;
}

function effectOf({ list, lastClose, isLate, replaces, alsoFor, review, market }: ListPlan): ListEffect {
  const size = ({ change, before, after }: ListChange): number =>
    Number(change !== "kept") + Math.abs(Number(after) - Number(before));
  const changes = (review.impact?.weights ?? [])
    .map(({ asset, change, before, after }) => ({ asset, name: market.asset(asset).name, change, before, after }))
    .sort((a, b) => size(b) - size(a));
  return {
    ...{ list, lastClose, isLate, replaces, alsoFor, changes },
    weighedOn: review.outcome.dates.dataDate,
    turnover: review.impact?.turnover ?? "0",
    warnings: review.warnings.map(({ text }) => text),
  };
}

/** Sets a new list against what the index holds, and stores nothing. */
export const previewList = offThread(
  "lib/operations/lists/preview-list.ts",
  "previewList",
  async (context: Context, ticker: string, upload: ListUpload): Promise<ListPreview> => {
    authorise(context, "make proposals");
    const notes: string[] = [];
    try {
      return {
        effect: effectOf(await planList(await reading(context), ticker, upload, (note) => notes.push(note))),
        notes,
      };
    } catch (error) {
      if (error instanceof Unsettled) return { notes, question: error.question };
      if (error instanceof BadRows) return { notes, badRows: error.rows };
      if (error instanceof Refusal && error.code !== "not-found") return { notes, refusal: error.message };
      throw error;
    }
  },
);
