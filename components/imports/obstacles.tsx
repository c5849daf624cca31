import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { InputField } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { fieldsOf } from "@/components/ui/use-action";
import { plural } from "@/lib/core/numbers/format";
import { LIMITS } from "@/lib/market/read/limits";
import { TEXT_SETTINGS, type Mapping, type TextSetting } from "@/lib/market/read/mapping";
import type { BadRow, Question } from "@/lib/market/read/problems";

const MOST_ANSWERS = 12;
const TYPED_LABELS: Partial<Record<TextSetting, string>> = {
  asset: "Its id",
  currency: "Its currency",
  date: "Its date",
  unit: "Their unit",
  pair: "Its pair",
};
const TYPED_EXAMPLES: Partial<Record<TextSetting, string>> = { asset: "BTC", currency: "EUR" };

export function QuestionPanel({
  question: { text, answers, typed },
  onAnswer,
}: {
  question: Question;
  onAnswer: (answer: Mapping) => void;
}): ReactNode {
  return (
    <Panel title="A question">
      <Callout tone="warn" role="status">
        {text}
      </Callout>
      <div className="flex flex-wrap items-end gap-2">
        {typed && (
          <form
            className="flex items-end gap-2"
            onSubmit={(event) => onAnswer({ [typed]: fieldsOf(event)("answer").trim() })}
          >
            <InputField
              label={TYPED_LABELS[typed] ?? "Its name"}
              name="answer"
              required
              placeholder={TYPED_EXAMPLES[typed] ?? TEXT_SETTINGS[typed].example}
            />
            <Button type="submit" look="primary">
              Answer
            </Button>
          </form>
        )}
        {answers.slice(0, MOST_ANSWERS).map(({ label, mapping }, at) => (
          <Button key={at} onClick={() => onAnswer(mapping)}>
            {label.slice(0, 40)}
          </Button>
        ))}
      </div>
    </Panel>
  );
}

export function BadRowsPanel({ rows }: { rows: readonly BadRow[] }): ReactNode {
  const count = `${rows.length >= LIMITS.badRows ? "At least " : ""}${plural(rows.length, "row")}`;
  return (
    <Panel title="Bad rows">
      <Callout tone="bad" role="alert">
        {count} cannot be read, so nothing can be imported. Correct the file and drop it again, or change how it is
        read.
      </Callout>
      <ul className="divide-y">
        {rows.map(({ line, cause }, at) => (
          <li key={at} className="flex gap-4 py-1.5">
            <span className="w-20 shrink-0 text-muted tabular-nums">Line {line}</span>
            <span className="min-w-0 wrap-anywhere">{cause}.</span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
