"use client";

import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { DropZone } from "@/components/imports/drop-zone";
import { BadRowsPanel, QuestionPanel } from "@/components/imports/obstacles";
import { Notes } from "@/components/imports/outcome";
import { sendFile, type Sending } from "@/components/imports/send-file";
import { Button } from "@/components/ui/button";
import { InputField, TextAreaField } from "@/components/ui/field";
import { Columns, Facts, Panel } from "@/components/ui/layout";
import { Callout, ErrorMessage, SuccessMessage } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-action";
import { mergeMappings, type Mapping } from "@/lib/market/read/mapping";
import type { ListEntered } from "@/lib/operations/lists/enter-list";
import type { ListPreview } from "@/lib/operations/lists/preview-list";
import type { Lists } from "@/lib/operations/lists/read-lists";
import { ListChanges, nextStep } from "./list-effect";
import { LIST_GIVES } from "./list-table";

interface Entry {
  /** Absent while the list is typed. */
  readonly file?: File;
  readonly text: string;
  readonly source: string;
  readonly effective: string;
  readonly fixed: string;
  readonly mapping: Mapping;
}

const quoted = (cell: string): string => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

function asText(members: Lists["members"]): string {
  const size = members[0]?.weight ? "weight" : members[0]?.shares && "shares";
  const rows = members.map((one) => (size ? [one.asset, one[size]!] : [one.asset]));
  return [size ? ["asset", size] : ["asset"], ...rows].map((row) => row.map(quoted).join()).join("\n");
}

const sendingOf = ({ file, text, source, mapping }: Entry): Sending => ({
  file: file ?? new File([text], "The typed list"),
  source,
  mapping,
});

export function ListEntry({
  ticker,
  members,
  closedThrough,
}: Pick<Lists, "ticker" | "members" | "closedThrough">): ReactNode {
  const router = useRouter();
  const [entry, setEntry] = useState<Entry>({
    text: asText(members),
    source: "",
    effective: "",
    fixed: "",
    mapping: {},
  });
  const [shown, setShown] = useState<{ of: Entry; preview: ListPreview }>();
  const [entered, setEntered] = useState<ListEntered>();
  const [reading, storing] = [useAction(), useAction()];
  const route = `/indices/${encodeURIComponent(ticker)}/lists`;

  const change = (more: Partial<Entry>): void => setEntry({ ...entry, ...more });
  const show = (next: Entry): void => {
    setEntry(next);
    setEntered(undefined);
    reading.run(
      () =>
        sendFile<ListPreview>(`${route}/previews`, sendingOf(next), { effective: next.effective, fixed: next.fixed }),
      (preview) => setShown({ of: next, preview }),
    );
  };
  // What is entered must be what was shown.
  const preview = shown?.of === entry ? shown.preview : undefined;
  const effect = preview?.effect;
  const enter = (): void => {
    const { list, isLate } = effect!;
    const dates = { effective: list.date, fixed: list.fixed, correction: String(isLate) };
    storing.run(
      () => sendFile<ListEntered>(route, sendingOf(entry), dates),
      (result) => {
        const id = result.proposal ?? result.correction;
        if (id) return router.push(`/console/proposals/${id}`);
        setShown(undefined);
        setEntered(result);
      },
    );
  };

  return (
    <>
      <Panel title="A new list">
        <form
          className="space-y-4"
          onSubmit={(event) => {
            event.preventDefault();
            show(entry);
          }}
        >
          <div className="grid items-start gap-4 sm:grid-cols-2">
            <DropZone
              label="File of the list"
              name={entry.file?.name}
              onFile={(file) => change({ file, mapping: {} })}
            />
            {entry.file ? (
              <div className="self-center">
                <Button onClick={() => change({ file: undefined, mapping: {} })}>Type the list instead</Button>
              </div>
            ) : (
              <TextAreaField
                label="Or edit the latest list"
                hint="The whole list, one asset a line, under the heading asset, with a column weight or shares if it gives them."
                rows={6}
                required
                spellCheck={false}
                value={entry.text}
                onChange={({ target }) => change({ text: target.value })}
              />
            )}
          </div>
          <div className="grid items-start gap-4 sm:grid-cols-3">
            <InputField
              label="In effect after the close of"
              hint={closedThrough && `The index has closed through ${closedThrough}.`}
              type="date"
              required
              value={entry.effective}
              onChange={({ target }) => change({ effective: target.value })}
            />
            <InputField
              label="Data date"
              hint="The close at which its weights hold. If left empty, the day that it takes effect."
              type="date"
              max={entry.effective || undefined}
              value={entry.fixed}
              onChange={({ target }) => change({ fixed: target.value })}
            />
            <InputField
              label="Source"
              hint="Who decided it, such as the index committee."
              value={entry.source}
              onChange={({ target }) => change({ source: target.value })}
            />
          </div>
          <Button type="submit" look={effect ? undefined : "primary"} disabled={reading.isPending}>
            {reading.isPending ? "Reading…" : "Preview"}
          </Button>
        </form>
        <ErrorMessage error={reading.error ?? preview?.refusal} />
        {entered && (
          <SuccessMessage>
            The list of {entered.list.date} {entered.isNew ? "is" : "was already"} on record.
          </SuccessMessage>
        )}
      </Panel>
      {preview?.question && (
        <QuestionPanel
          question={preview.question}
          onAnswer={(answer) => show({ ...entry, mapping: mergeMappings(entry.mapping, answer) })}
        />
      )}
      {preview?.badRows && <BadRowsPanel rows={preview.badRows} />}
      {effect && (
        <Columns
          lead={
            <Panel title="Ready to enter" note="Nothing is stored yet.">
              <Facts
                facts={[
                  ["In effect after", effect.list.date],
                  ["Data date", effect.list.fixed],
                  ["Gives", LIST_GIVES[effect.list.by]],
                  ["Also a list of", effect.alsoFor.join(", ")],
                ]}
              />
              {effect.replaces && (
                <Callout tone="warn">
                  It replaces the whole of the list for {effect.list.date}. An approval lapses if the result changes.
                </Callout>
              )}
              <Callout tone={effect.isLate ? "warn" : "neutral"}>{nextStep(effect)}</Callout>
              <Notes notes={preview.notes} />
              <ErrorMessage error={storing.error} />
              <Button look="primary" disabled={storing.isPending} onClick={enter}>
                {storing.isPending ? "Entering…" : effect.isLate ? "Enter as a correction" : "Enter the list"}
              </Button>
            </Panel>
          }
        >
          <ListChanges effect={effect} />
        </Columns>
      )}
    </>
  );
}
