import { compareText } from "../../engine/collections";
import { later, type Day } from "../../engine/time/day";
import { instantOf, utcDay, type Instant } from "../../engine/time/instant";
import type { Paper } from "../../methodology/guide/paper";
import { writeStatement, type Declarations } from "../../methodology/guide/statement";
import type { Context } from "../../platform/context";
import { audienceOf } from "../../publication/audience";
import { redact } from "../../publication/redaction";
import { STATEMENT_REVIEWS, statementDue } from "../registers/statement-reviews";
import { findEntries } from "../registers/store";
import { readHistory } from "./versions";

export interface Statement {
  readonly paper: Paper;
  readonly reviewed?: Day;
  /** Absent before the first review, and once the index has ceased. */
  readonly due?: Day;
  readonly isDue: boolean;
}

/** An index's benchmark statement: the rules in force, and what its reviews have declared. */
export async function readStatement(context: Context, name: string, at?: Instant): Promise<Statement> {
  const { db } = context;
  const { index, today, current } = await readHistory(context, name, at);
  const { ticker } = index;
  const entries = await findEntries(db, STATEMENT_REVIEWS, { before: at && ((at + 1) as Instant) });
  const reviews = entries
    .filter(({ values }) => values.held && values.indices.includes(ticker))
    .sort((a, b) => compareText(a.values.held!, b.values.held!) || a.closed!.at - b.closed!.at);

  // One review may cover indices that this reader does not know of.
  const audience = await audienceOf(context);
  const last = (field: keyof Declarations): string | undefined =>
    redact(audience, reviews.findLast(({ values }) => values[field])?.values[field] ?? "") || undefined;
  const declared: Required<Record<keyof Declarations, string | undefined>> = {
    administrator: last("administrator"),
    type: last("type"),
    contributions: last("contributions"),
    rationale: last("rationale"),
    esg: last("esg"),
    limitations: last("limitations"),
  };

  const reviewed = reviews.at(-1)?.values.held;
  const hasCeased = current.status === "ceased";
  const due = reviewed && !hasCeased ? statementDue(index, reviewed, today) : undefined;
  const isDue = !hasCeased && (!due || due <= today);
  const first = await db.methodology.findFirstOrThrow({ where: { ticker }, orderBy: { id: "asc" } });
  const published = utcDay(instantOf(first.recordedAt));
  const changes = [current.version.effective, ...reviews.map(({ closed }) => utcDay(closed!.at))];
  const updated = changes.filter((day) => day <= today).reduce(later, published);
  const review = reviewed
    ? `Reviewed on ${reviewed}.${isDue ? ` A review has been due since ${due}.` : ""}`
    : "Not yet reviewed by the administrator.";
  const standing = hasCeased ? `The index ceased after ${current.until}. ${review}` : review;
  const paper = writeStatement({ edition: current, standing, declared, published, updated, reviewed, due });
  return { paper, reviewed, due, isDue };
}
