"use client";

import { useState, type ReactNode } from "react";
import { commentAction, decideAction } from "@/components/proposals/actions";
import { Button } from "@/components/ui/button";
import { TextAreaField } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-action";
import type { Action } from "@/lib/governance/proposals/obstacles";

const LABELS: Record<Action, readonly [button: string, done: string]> = {
  submit: ["Submit", "Submitted."],
  approve: ["Approve", "Approved."],
  "send-back": ["Send back", "Sent back."],
  withdraw: ["Withdraw", "Withdrawn."],
};

interface Seen {
  readonly id: string;
  readonly hash: string;
  /** Where several are decided at once: the steps that apply to this one. */
  readonly actions?: readonly Action[];
}

interface DecisionFormProps {
  readonly proposals: readonly Seen[];
  readonly actions: readonly Action[];
  readonly blocked?: readonly Action[];
  /** The proposal on which a comment can be left without deciding. */
  readonly commentsOn?: string;
}

export function DecisionForm({ proposals, actions, blocked = [], commentsOn }: DecisionFormProps): ReactNode {
  const { run, error, isPending } = useAction();
  const [comment, setComment] = useState("");
  const [news, setNews] = useState("");
  const done = (text: string) => () => {
    setComment("");
    setNews(text);
  };
  return (
    <div className="space-y-2">
      <TextAreaField label="Comment" rows={2} value={comment} onChange={(event) => setComment(event.target.value)} />
      <div className="flex flex-wrap gap-2">
        {actions.map((action) => {
          const chosen = proposals
            .filter((one) => one.actions?.includes(action) ?? true)
            .map(({ id, hash }) => ({ id, hash }));
          return (
            <Button
              key={action}
              look={action === "submit" || action === "approve" ? "primary" : "plain"}
              disabled={isPending || blocked.includes(action) || chosen.length === 0}
              onClick={() => run(() => decideAction({ action, proposals: chosen, comment }), done(LABELS[action][1]))}
            >
              {LABELS[action][0]}
              {!commentsOn && ` ${chosen.length}`}
            </Button>
          );
        })}
        {commentsOn && (
          <Button
            look={actions.length > 0 ? "quiet" : "plain"}
            disabled={isPending}
            onClick={() => run(() => commentAction(commentsOn, comment), done("Comment added."))}
          >
            Comment
          </Button>
        )}
      </div>
      <ErrorMessage error={error} />
      <p role="status" className="sr-only">
        {news}
      </p>
    </div>
  );
}
