"use client";

import clsx from "clsx";
import { useId, useRef, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Suggestions } from "@/components/ui/field";
import { Columns, Facts, Panel } from "@/components/ui/layout";
import { ErrorMessage } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-action";
import { formatNumber } from "@/lib/core/numbers/format";
import type { Preview } from "@/lib/operations/imports/preview-file";
import type { FilesTaken } from "@/lib/operations/imports/take-files";
import { mergeMappings, type Mapping } from "@/lib/market/read/mapping";
import { ExpectedOutcome } from "./closes";
import { DropZone } from "./drop-zone";
import { ColumnsPanel, SettingsPanel, TypedField } from "./mapping-form";
import { BadRowsPanel, QuestionPanel } from "./obstacles";
import { ImportOutcome, Notes } from "./outcome";
import { RowsPanel } from "./rows-panel";
import { sendFile, type Sending } from "./send-file";

const UNREAD = { error: "The file could not be sent. If it has changed since you chose it, choose it again." };

function Summary({ preview: { source, contents } }: { preview: Preview }): ReactNode {
  const { from, through, assetCount, newAssetCount, newAssets } = contents!;
  const more = newAssetCount > newAssets.length ? ` and ${newAssetCount - newAssets.length} more` : "";
  return (
    <Facts
      facts={[
        ["Source", source],
        ["Days", from && (from === through ? from : `${from} to ${through}`)],
        ["Assets", assetCount > 0 && formatNumber(String(assetCount))],
        ["New assets", newAssets.join(", ") + more],
      ]}
    />
  );
}

export function Importer({ sources }: { sources: readonly string[] }): ReactNode {
  const list = useId();
  const [source, setSource] = useState("");
  const [sending, setSending] = useState<Sending>();
  const [shown, setShown] = useState<{ of: Sending; preview?: Preview; error?: string }>();
  const [result, setResult] = useState<FilesTaken>();
  const latest = useRef<Sending>(undefined);
  const { run, error, isPending } = useAction();

  const read = async (next: Sending): Promise<void> => {
    setSending((latest.current = next));
    setResult(undefined);
    const outcome = await sendFile<Preview>("/imports/previews", next).catch(() => UNREAD);
    if (latest.current === next) setShown({ of: next, ...("value" in outcome ? { preview: outcome.value } : outcome) });
  };
  const change = (more: Mapping): void => void read({ ...sending!, mapping: mergeMappings(sending!.mapping, more) });
  const commit = (): void =>
    run(
      () => sendFile<FilesTaken>("/imports", sending!),
      (taken) => {
        setSending((latest.current = undefined));
        setResult(taken);
      },
    );
  // What is imported must be what was shown.
  const isReading = sending !== undefined && shown?.of !== sending;
  const { preview, error: refusal = preview?.refusal } = sending && shown?.of.file === sending.file ? shown : {};
  const tables = preview?.contents?.tables;

  return (
    <>
      <Panel title="Import a file">
        <div className="grid items-start gap-x-6 gap-y-4 sm:grid-cols-[minmax(0,1fr)_18rem]">
          <DropZone name={sending?.file.name} onFile={(file) => void read({ file, source, mapping: {} })} />
          <TypedField
            label="Source"
            hint="Who gave the data. Each value keeps it."
            value={source}
            list={list}
            isEager
            onEnter={(name) => {
              setSource(name);
              if (latest.current) void read({ ...latest.current, source: name });
            }}
          />
          <Suggestions id={list} values={sources} />
        </div>
        {isReading && !tables && (
          <p role="status" className="animate-pulse text-muted">
            Reading every row, and working out what the import would do…
          </p>
        )}
        <ErrorMessage error={refusal} />
        {result && <ImportOutcome result={result} />}
      </Panel>
      {preview && (
        <div aria-busy={isReading} className={clsx("transition-opacity", isReading && "opacity-60")}>
          <Columns aside={<SettingsPanel preview={preview} onChange={change} />}>
            {preview.question && <QuestionPanel question={preview.question} onAnswer={change} />}
            {preview.badRows && <BadRowsPanel rows={preview.badRows} />}
            {tables && (
              <Panel
                title={tables.length > 0 ? "Ready to import" : "It has no rows with values"}
                note="Nothing is stored yet. This is what the import would do now."
                actions={
                  <Button look="primary" disabled={isReading || isPending || tables.length === 0} onClick={commit}>
                    {isPending ? "Importing…" : isReading ? "Reading…" : "Import"}
                  </Button>
                }
              >
                <ErrorMessage error={error} />
                <Summary preview={preview} />
                <ExpectedOutcome expected={preview.outcome} />
                <Notes notes={preview.notes} />
              </Panel>
            )}
            {tables?.map((table) => (
              <RowsPanel key={table.kind} table={table} />
            ))}
            {preview.columns.length > 0 && <ColumnsPanel preview={preview} onChange={change} />}
          </Columns>
        </div>
      )}
    </>
  );
}
