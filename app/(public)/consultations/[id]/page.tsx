import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { CommentForm } from "@/components/changes/comment-form";
import { Exchange } from "@/components/changes/comments";
import { STAGES } from "@/components/changes/labels";
import { Comparison } from "@/components/methodology/comparison";
import { Moment } from "@/components/ui/figure";
import { Columns, Facts, PageHeader, Panel } from "@/components/ui/layout";
import { Badge, Callout } from "@/components/ui/status";
import { readConsultation } from "@/lib/governance/methodology/consultation/read-consultations";

export const metadata = { title: "Change or consultation" };

export default async function ConsultationPage({ params }: RouteProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  return pageFor(async (context) => {
    const view = await readConsultation(context, id);
    const { kind, ticker, title, reason, stage, publishedAt, commentsUntil, effective, editions, comments } = view;
    const [label, tone] = STAGES[stage];
    return (
      <>
        <PageHeader
          title={title}
          trail={[
            ["Changes and consultations", "/consultations"],
            [ticker, `/indices/${ticker}`],
          ]}
          badges={<Badge tone={tone}>{label}</Badge>}
        />
        {stage === "withdrawn" && <Callout>It was withdrawn, and will not take effect as it stands here.</Callout>}
        <Columns
          lead={
            <Panel title="Timetable">
              <Facts
                facts={[
                  ["Published", <Moment key="" at={publishedAt} />],
                  ["Comments until", commentsUntil && `End of ${commentsUntil} UTC`],
                  [kind === "change" ? "Takes effect" : "Last level", stage !== "withdrawn" && effective],
                  ["Successor", view.successor],
                  ["Reference", id],
                ]}
              />
            </Panel>
          }
          aside={
            stage === "consulting" && (
              <Panel title="Comment">
                <CommentForm id={id} />
              </Panel>
            )
          }
        >
          <Panel title="Reason">
            <p className="whitespace-pre-wrap wrap-anywhere">{reason}</p>
          </Panel>
          {comments.length > 0 && (
            <Panel flush title="Comments and responses">
              <ul className="divide-y">
                {comments.map((comment, at) => (
                  <li key={at} className="space-y-2 px-4 py-3">
                    <h3 className="font-medium wrap-anywhere">
                      {comment.name}
                      {comment.isOnEarlierDraft && (
                        <span className="font-normal text-muted"> · on an earlier draft</span>
                      )}
                    </h3>
                    <Exchange {...comment} />
                  </li>
                ))}
              </ul>
            </Panel>
          )}
          {editions && <Comparison {...editions} />}
        </Columns>
      </>
    );
  });
}
