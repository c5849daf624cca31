import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { FilesTaken } from "@/lib/operations/imports/take-files";
import { ImportCloses } from "./closes";

export function newsIn({ saved, drafts }: FilesTaken): string {
  const counts = [
    [saved?.rows, "daily row"],
    [saved?.records, "other record"],
    [drafts.length, "proposed corporate action"],
  ] as const;
  return counts.flatMap(([count, noun]) => (count ? plural(count, noun) : [])).join(", ");
}

const proposalLink = (id: string): ReactNode => <ProposalLink key={id} id={id} className="mr-1" />;

export function ImportOutcome({ result }: { result: FilesTaken }): ReactNode {
  const { id, correction, adopted, drafts } = result;
  return (
    <div role="status" className="space-y-2">
      <Callout tone={id ? "good" : "neutral"}>
        {id ? `Recorded ${newsIn(result)}.` : "Nothing in it was new, so nothing has changed."}
        {adopted.length > 0 && ` Back-filled the history of ${adopted.join(", ")}.`}
      </Callout>
      {drafts.length > 0 && (
        <Callout tone="accent">Corporate actions still to come need approval: {drafts.map(proposalLink)}</Callout>
      )}
      {correction && (
        <Callout tone="warn">
          Published levels no longer follow from their inputs. They stand until this correction is decided:{" "}
          {proposalLink(correction)}
        </Callout>
      )}
      <ImportCloses closes={result} />
    </div>
  );
}

/** The reader's notes name the command line's options. Here there are controls for those. */
export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return (
    notes.length > 0 && (
      <ul aria-label="Notes" className="list-disc space-y-1 pl-5 text-muted wrap-anywhere">
        {notes.map((note) => (
          <li key={note}>{note.replace(/ If [^.]*, give --[\w -]+\./g, "")}</li>
        ))}
      </ul>
    )
  );
}
