import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { WholeDates } from "@/components/ui/whole-dates";
import { listConsultations, type Consultation } from "@/lib/governance/methodology/consultation/read-consultations";
import type { Methodology } from "@/lib/methodology/schema";
import type { Context } from "@/lib/platform/context";
import { readableTickers } from "@/lib/publication/audience";

function sentenceOf({ kind, effective, stage, commentsUntil }: Consultation): string {
  const what =
    kind === "change"
      ? `The methodology changes on ${effective}.`
      : effective
        ? `This index ceases: its last level is that of ${effective}.`
        : "Ceasing this index is proposed.";
  return stage === "consulting" ? `${what} Comments are open until the end of ${commentsUntil}.` : what;
}

/** What clients of an index must not miss: that it is to change or to cease, or has ceased. */
export async function IndexOutlook({ context, index }: { context: Context; index: Methodology }): Promise<ReactNode> {
  const { ticker, cessation } = index;
  if (cessation) {
    const { lastDay, reason, successor } = cessation;
    const isReadable = successor !== undefined && (await readableTickers(context)).includes(successor);
    return (
      <Callout tone="warn">
        <strong className="font-medium">This index has ceased: its last level is that of {lastDay}.</strong> {reason}{" "}
        {isReadable && (
          <Link className="link" href={`/indices/${successor}`}>
            Its successor is {successor}.
          </Link>
        )}
      </Callout>
    );
  }
  const pending = (await listConsultations(context, ticker)).filter(
    ({ stage }) => stage !== "withdrawn" && stage !== "in-effect",
  );
  return pending.map((one) => (
    <Callout key={one.id} tone="accent">
      <WholeDates>{sentenceOf(one)}</WholeDates>{" "}
      <Link className="link" href={`/consultations/${one.id}`}>
        {one.stage === "consulting" ? "Read it, and comment" : "Read the notice"}
      </Link>
    </Callout>
  ));
}
