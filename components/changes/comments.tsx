import type { ReactNode } from "react";
import { Moment } from "@/components/ui/figure";
import { Empty, Panel } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { isPublished, type Comment } from "@/lib/governance/methodology/consultation/answers";
import { ResponseForm } from "./step-forms";

export function Exchange({ text, response }: { text: string; response?: string }): ReactNode {
  return (
    <>
      <p className="whitespace-pre-wrap wrap-anywhere">{text}</p>
      {response && (
        <blockquote className="rounded-md bg-wash px-3 py-2 whitespace-pre-wrap wrap-anywhere">
          <span className="block text-xs font-medium text-muted">Response</span>
          {response}
        </blockquote>
      )}
    </>
  );
}

/** For staff, who read the confidential ones too. */
export function Comments({ comments, mayRespond }: { comments: readonly Comment[]; mayRespond: boolean }): ReactNode {
  return (
    <Panel
      flush
      title="Clients’ comments"
      note="Published together, once the deadline has passed and each has a response."
    >
      {comments.length === 0 && <Empty>None has come.</Empty>}
      <ul className="divide-y">
        {comments.map((comment) => {
          const { id, name, email, text, confidential, receivedAt, response, isSettled } = comment;
          return (
            <li key={id} className="space-y-2 px-4 py-3">
              <div className="flex flex-wrap items-baseline gap-x-2 gap-y-1">
                <h3 className="font-medium wrap-anywhere">{name}</h3>
                <span className="text-muted wrap-anywhere">{email}</span>
                {confidential && <Badge tone="warn">Confidential</Badge>}
                {!response && <Badge tone="accent">Awaits a response</Badge>}
                {response?.material === false && <Badge>Not material</Badge>}
                {isPublished(comment) && <Badge tone="good">Published</Badge>}
                <span className="ml-auto text-xs text-muted">
                  <Moment at={receivedAt} />
                </span>
              </div>
              <Exchange text={text} response={response?.text} />
              {mayRespond && !isSettled && (
                <ResponseForm commentId={id} confidential={confidential} response={response} />
              )}
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
