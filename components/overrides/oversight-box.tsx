"use client";

import { useState, type ReactNode } from "react";
import { answerOversightAction, overseeAction } from "@/components/overrides/actions";
import { Button } from "@/components/ui/button";
import { TextAreaField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { ErrorMessage } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-action";
import type { LogEntry } from "@/lib/governance/overrides/log";
import { keysOf, type Verdict } from "@/lib/governance/overrides/terms";
import { VerdictBadge } from "./log-badges";

const BUTTONS: Record<Verdict, string> = { reviewed: "Mark reviewed", questioned: "Question", objected: "Object" };

function AnswerForm({ id }: { id: string }): ReactNode {
  const { run, error, isPending } = useAction();
  const [answer, setAnswer] = useState("");
  return (
    <>
      <TextAreaField label="Your answer" rows={3} value={answer} onChange={(event) => setAnswer(event.target.value)} />
      <Button small look="primary" disabled={isPending} onClick={() => run(() => answerOversightAction(id, answer))}>
        Answer
      </Button>
      <ErrorMessage error={error} />
    </>
  );
}

interface OversightBoxProps {
  readonly entry: LogEntry;
  readonly mayJudge: boolean;
  readonly mayAnswer: boolean;
}

export function OversightBox({ entry, mayJudge, mayAnswer }: OversightBoxProps): ReactNode {
  const { run, error, isPending } = useAction();
  const [exception, setFinding] = useState("");
  return (
    <Panel title="Oversight" actions={<VerdictBadge entry={entry} />}>
      {entry.query && (
        <blockquote className="rounded-md bg-wash px-2.5 py-1.5 whitespace-pre-wrap wrap-anywhere">
          {entry.query.text}
        </blockquote>
      )}
      {mayAnswer && entry.query?.isAnswered === false ? (
        <AnswerForm id={entry.id} />
      ) : mayJudge ? (
        <>
          <TextAreaField
            label="Finding"
            rows={2}
            value={exception}
            onChange={(event) => setFinding(event.target.value)}
          />
          <div className="flex flex-wrap gap-1.5">
            {keysOf(BUTTONS).map((verdict) => (
              <Button
                key={verdict}
                small
                look={verdict === "reviewed" ? "primary" : "plain"}
                disabled={isPending}
                onClick={() =>
                  run(
                    () => overseeAction(entry.id, verdict, exception),
                    () => setFinding(""),
                  )
                }
              >
                {BUTTONS[verdict]}
              </Button>
            ))}
          </div>
          <ErrorMessage error={error} />
        </>
      ) : (
        <p className="text-muted">
          {entry.verdict
            ? "Its findings are in the timeline."
            : "The oversight function reviews every override afterwards."}
        </p>
      )}
    </Panel>
  );
}
