import { later, type Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import type { Paper } from "../../methodology/guide/paper";
import { writeStatement } from "../../methodology/guide/statement";
import type { Context } from "../../platform/context";
import { statementDue } from "../../governance/registers/statement-reviews";
import { readDeclarations } from "./declarations";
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
  const { declared, reviews } = await readDeclarations(context, ticker, { at });
  const reviewed = reviews.at(-1)?.held;
  const hasCeased = current.status === "ceased";
  const due = reviewed && !hasCeased ? statementDue(index, reviewed, today) : undefined;
  const isDue = !hasCeased && (!due || due <= today);
  const first = await db.methodology.findFirstOrThrow({ where: { ticker }, orderBy: { id: "asc" } });
  const published = utcDay(instantOf(first.recordedAt));
  const changes = [current.version.effective, ...reviews.map(({ recorded }) => recorded)];
  const updated = changes.filter((day) => day <= today).reduce(later, published);
  const review = reviewed
    ? `Reviewed on ${reviewed}.${isDue ? ` A review has been due since ${due}.` : ""}`
    : "Not yet reviewed by the administrator.";
  const standing = hasCeased ? `The index ceased after ${current.until}. ${review}` : review;
  const paper = writeStatement({ edition: current, standing, declared, published, updated, reviewed, due });
  return { paper, reviewed, due, isDue };
}
