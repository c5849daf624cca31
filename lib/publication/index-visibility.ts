import { z } from "zod";
import { Refusal } from "../core/errors";
import { instantOf, type Instant } from "../core/time/instant";
import { parentsFirst, parentsOf } from "../engine/series-graph";
import { authorise } from "../access/roles";
import { findMainIndex, mainIndices } from "../methodology/series";
import { writing, type Context } from "../platform/context";
import { parseInput, typedText } from "../platform/input";
import { loadIndices } from "../calculation/indices";
import { isNarrower, loadVisibilities, setVisibility, VISIBILITIES, type Visibility } from "./visibility";

export interface VisibilityListing {
  readonly ticker: string;
  readonly name: string;
  readonly visibility: Visibility;
  readonly builtOn: readonly string[];
  /** Absent if it has always been public. */
  readonly lastChange?: { readonly at: Instant; readonly reason: string };
}

export async function listVisibilities(context: Context): Promise<VisibilityListing[]> {
  authorise(context, "read the accounts");
  const rows = await context.db.indexVisibility.findMany({ orderBy: { id: "desc" } });
  return mainIndices(await loadIndices(context.db)).map((index) => {
    const { ticker, name } = index;
    const last = rows.find((row) => row.ticker === ticker);
    return {
      ticker,
      name,
      visibility: (last?.visibility ?? "public") as Visibility,
      builtOn: parentsOf(index),
      lastChange: last && { at: instantOf(last.recordedAt), reason: last.reason },
    };
  });
}

export const visibilityChange = z.object({
  indices: z
    .array(typedText("A ticker", 40), "Choose an index.")
    .min(1, "Choose an index.")
    .max(1000, "Choose at most 1,000 indices."),
  visibility: z.enum(VISIBILITIES, "The visibility must be public, licensed or internal."),
  reason: typedText("The reason", 1000).min(1, "Give the reason."),
});

/** Changes all of the indices or none, so a family can move together. */
export async function changeVisibility(context: Context, input: unknown): Promise<void> {
  authorise(context, "manage clients");
  const { indices: names, visibility, reason } = parseInput(visibilityChange, input);
  await writing(context, async (scope) => {
    const [indices, visibilityOf] = [await loadIndices(scope.db), await loadVisibilities(scope.db)];
    const chosen = names.map((name) => findMainIndex(indices, name));
    const tickers = parentsFirst(chosen, indices).map(({ ticker }) => ticker);
    const widened = tickers.filter((ticker) => isNarrower(visibilityOf(ticker), visibility));
    const narrowed = tickers.filter((ticker) => isNarrower(visibility, visibilityOf(ticker))).reverse();
    if (widened.length + narrowed.length === 0) {
      throw new Refusal(
        "conflict",
        `That would change nothing: ${tickers.join(", ")} ${tickers.length > 1 ? "are" : "is"} already ${visibility}.`,
      );
    }
    for (const ticker of [...widened, ...narrowed]) await setVisibility(scope, ticker, visibility, reason);
  });
}
