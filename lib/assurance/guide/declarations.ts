import { compareText } from "../../core/collections";
import type { Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import { DECLARED, type Declarations } from "../../methodology/guide/declarations";
import type { Context } from "../../platform/context";
import { audienceOf } from "../../publication/audience";
import { redact } from "../../publication/redaction";
import { STATEMENT_REVIEWS } from "../../governance/registers/statement-reviews";
import { findEntries } from "../../governance/registers/store";

interface Declared {
  readonly declared: Declarations;
  /** The days on which each review was held and recorded, oldest first. */
  readonly reviews: readonly { readonly held: Day; readonly recorded: Day }[];
}

/** What the reviews of an index's statement have declared: those known `at`, and held `through` a day. */
export async function readDeclarations(
  context: Context,
  ticker: string,
  { at, through }: { at?: Instant; through?: Day },
): Promise<Declared> {
  const entries = await findEntries(context.db, STATEMENT_REVIEWS, { before: at && ((at + 1) as Instant) });
  const reviews = entries
    .filter(({ values: { held, indices } }) => held && held <= (through ?? held) && indices.includes(ticker))
    .sort((a, b) => compareText(a.values.held!, b.values.held!) || a.closed!.at - b.closed!.at);

  // One review may cover indices that this reader does not know of.
  const audience = await audienceOf(context);
  const last = (field: keyof Declarations): string | undefined =>
    redact(audience, reviews.findLast(({ values }) => values[field])?.values[field] ?? "") || undefined;
  return {
    declared: Object.fromEntries(DECLARED.map((field) => [field, last(field)])),
    reviews: reviews.map(({ values, closed }) => ({ held: values.held!, recorded: utcDay(closed!.at) })),
  };
}
