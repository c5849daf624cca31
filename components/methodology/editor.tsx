"use client";

import { useEffect, useMemo, useState, type ReactNode } from "react";
import { Segments, useIsLive } from "@/components/ui/button";
import { Badge, Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import { draftReader, lockedPaths, valueAt, type DraftTerms } from "@/lib/methodology/draft";
import { applyEdits } from "@/lib/methodology/edit";
import { isGroup } from "@/lib/methodology/shape";
import { DocumentForm } from "./form/document-form";
import { YamlPane } from "./yaml-pane";

interface MethodologyEditorProps extends DraftTerms {
  readonly source: string;
  readonly onEdit: (source: string) => void;
  /** Called at the start, and as the first mistake comes or the last one goes. */
  readonly onCheck: (isValid: boolean) => void;
}

const VIEWS = [
  ["form", "Form"],
  ["yaml", "YAML"],
] as const;

/** Edits a document of one version, in a form or as YAML. Give it a new `key` to start again from another. */
export function MethodologyEditor({
  initial,
  source,
  locked,
  tickers,
  onEdit,
  onCheck,
}: MethodologyEditorProps): ReactNode {
  const [read] = useState(() => draftReader({ initial, locked, tickers }));
  const [view, setView] = useState<"form" | "yaml">("form");
  const { methodology, mistakes, data } = useMemo(() => read(source), [read, source]);
  // The sentences stay while a value is half typed, so that the form does not jump.
  const [lastRight, setLastRight] = useState(methodology);
  if (methodology && methodology !== lastRight) setLastRight(methodology);

  const isValid = methodology !== undefined;
  useEffect(() => onCheck(isValid), [onCheck, isValid]);
  const isLive = useIsLive();

  return (
    <fieldset disabled={!isLive} aria-label="Methodology" className="min-w-0 space-y-3">
      <div className="flex items-center justify-between gap-4">
        <Segments label="Edit as" options={VIEWS} value={view} onChange={setView} />
        <p role="status">
          {mistakes.length > 0 ? (
            <Badge tone="bad">{plural(mistakes.length, "mistake")}</Badge>
          ) : (
            <Badge tone="good">No mistakes</Badge>
          )}
        </p>
      </div>
      {view === "yaml" ? (
        <YamlPane source={source} mistakes={mistakes} onChange={onEdit} />
      ) : isGroup(valueAt(data, ["versions", 0])) ? (
        <DocumentForm
          data={data}
          lastRight={lastRight}
          hidden={lockedPaths(locked)}
          mistakes={mistakes}
          tickers={tickers}
          write={(edits) => onEdit(applyEdits(source, edits))}
        />
      ) : (
        <Callout tone="bad">
          The form cannot show this document. Put it right under YAML.{" "}
          {mistakes[0]?.line && `Line ${mistakes[0].line}: `}
          {mistakes[0]?.text}
        </Callout>
      )}
    </fieldset>
  );
}
