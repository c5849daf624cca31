import type { ReactNode } from "react";
import { CloseBadge } from "@/components/operations/close-badge";
import { ButtonLink } from "@/components/ui/link";
import { Badge, Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import {
  byCause,
  describeCorrection,
  describeDelay,
  describePublished,
} from "@/lib/operations/imports/describe-closes";
import type { ImportPreview } from "@/lib/operations/imports/preview-import";
import { resolutionLink } from "@/lib/operations/monitoring/resolution-link";

const sentence = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

function Line({
  badge,
  action,
  children,
}: Record<"badge" | "children", ReactNode> & { action?: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-baseline gap-x-3 gap-y-1 py-2">
      <span className="shrink-0 sm:w-24">{badge}</span>
      <div className="min-w-0 grow basis-60 wrap-anywhere">{children}</div>
      {action}
    </li>
  );
}

/** The closes that an import publishes and those that it holds, or that it would. */
export function ImportCloses({
  closes: { published, held, delayed },
  isPreview = false,
}: {
  closes: Pick<ImportPreview, "published" | "held" | "delayed">;
  isPreview?: boolean;
}): ReactNode {
  if (published.length + held.length + delayed.length === 0)
    return <p className="text-muted">It {isPreview ? "would publish" : "published"} no close.</p>;
  return (
    <ul aria-label="Closes" className="divide-y">
      {byCause(held).map(({ closes, reason, status, link, about }) => (
        <Line
          key={closes}
          badge={
            isPreview && status === "held" ? <Badge tone="bad">Will be held</Badge> : <CloseBadge status={status} />
          }
          action={
            link && (
              <ButtonLink small href={link}>
                {resolutionLink({ about }).label}
              </ButtonLink>
            )
          }
        >
          <p className="font-medium">{sentence(closes)}</p>
          <p className="text-muted">{reason}</p>
        </Line>
      ))}
      {delayed.map((one) => (
        <Line
          key={one.reason}
          badge={<Badge tone="warn">Queried</Badge>}
          action={
            one.link && (
              <ButtonLink small href={one.link}>
                {one.finding}
              </ButtonLink>
            )
          }
        >
          <p className="font-medium">{describeDelay(one)}</p>
          <p className="text-muted">{one.reason}</p>
        </Line>
      ))}
      {describePublished(published).map((closes) => (
        <Line key={closes} badge={<Badge tone="good">{isPreview ? "Will publish" : "Published"}</Badge>}>
          <p className="font-medium">{sentence(closes)}</p>
        </Line>
      ))}
    </ul>
  );
}

export function ExpectedOutcome({ expected }: { expected: ImportPreview | undefined }): ReactNode {
  if (!expected)
    return (
      <Callout tone="warn">
        Other work is under way, so it is not known which closes this import would publish or hold. Its result will say.
      </Callout>
    );
  const { isNew, adopted, draftCount, correction } = expected;
  return (
    <div className="space-y-2">
      {!isNew && <Callout tone="neutral">Nothing in it is new.</Callout>}
      {adopted.length > 0 && <Callout tone="accent">It would back-fill the history of {adopted.join(", ")}.</Callout>}
      {draftCount > 0 && (
        <Callout tone="accent">It would propose {plural(draftCount, "corporate action")} for approval.</Callout>
      )}
      {correction && <Callout tone="warn">{describeCorrection(correction)}</Callout>}
      <ImportCloses closes={expected} isPreview />
    </div>
  );
}
