"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { importEventsAction } from "@/components/corporate-actions/actions";
import { Button } from "@/components/ui/button";
import { FileInput } from "@/components/ui/field";
import { Panel } from "@/components/ui/layout";
import { ErrorMessage, SuccessMessage } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-action";
import { plural } from "@/lib/core/numbers/format";
import { MAX_EVENT_FILE_BYTES, tooLarge } from "@/lib/governance/corporate-actions/terms";

export function ActionImport(): ReactNode {
  const { run, error, isPending } = useAction();
  const [report, setReport] = useState<string>();
  const send: ComponentProps<"form">["onSubmit"] = (event) => {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    const { name, size } = data.get("file") as File;
    setReport(undefined);
    run(
      async () => (size > MAX_EVENT_FILE_BYTES ? { error: tooLarge(name) } : importEventsAction(data)),
      ({ opened, recorded, known, warnings }) =>
        setReport(
          [
            `${plural(opened.length, "draft")} opened from ${name}.`,
            ...(recorded > 0
              ? [`${plural(recorded, "corporate action")} went on record, with no approval needed.`]
              : []),
            ...(known > 0 ? [`${plural(known, "row")} held nothing new.`] : []),
            ...warnings,
          ].join(" "),
        ),
    );
  };
  return (
    <Panel
      title="Import a file"
      note="CSV with the columns date, asset, event, ratio, amount and other. Ordinary dividends that pass the checks go on record, and any other that is still to come becomes a draft."
    >
      <form method="post" className="flex flex-wrap items-center gap-2" onSubmit={send}>
        <FileInput accept=".csv,.tsv,.txt" aria-label="File of corporate actions" />
        <Button type="submit" disabled={isPending}>
          Import
        </Button>
      </form>
      {report && <SuccessMessage>{report}</SuccessMessage>}
      <ErrorMessage error={error} />
    </Panel>
  );
}
