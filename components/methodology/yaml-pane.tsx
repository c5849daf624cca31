import clsx from "clsx";
import { useId, useRef, type ReactNode } from "react";
import type { Mistake } from "@/lib/methodology/parse";
import { MistakeList } from "./mistake-list";

interface YamlPaneProps {
  readonly source: string;
  readonly mistakes: readonly Mistake[];
  readonly onChange: (source: string) => void;
}

export function YamlPane({ source, mistakes, onChange }: YamlPaneProps): ReactNode {
  const [id, area, gutter] = [useId(), useRef<HTMLTextAreaElement>(null), useRef<HTMLDivElement>(null)];
  const lines = source.split("\n");
  const wrong = new Set(mistakes.map(({ line }) => line));
  const goTo = (line = 1): void => {
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    area.current?.focus({ preventScroll: true });
    area.current?.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    gutter.current?.children[line - 1]?.scrollIntoView({ block: "center" });
  };
  return (
    <>
      <div className="flex rounded-lg border border-edge bg-surface font-mono text-xs leading-5">
        <div ref={gutter} aria-hidden className="border-r py-3 text-right text-muted select-none">
          {lines.map((_, at) => (
            <div key={at} className={clsx("px-2.5", wrong.has(at + 1) && "bg-bad/15 font-semibold text-bad")}>
              {at + 1}
            </div>
          ))}
        </div>
        <textarea
          ref={area}
          aria-label="The document as YAML"
          aria-invalid={mistakes.length > 0}
          aria-describedby={id}
          value={source}
          rows={lines.length + 1}
          wrap="off"
          spellCheck={false}
          autoCapitalize="off"
          onChange={(event) => onChange(event.target.value)}
          className="min-w-0 flex-1 resize-none overflow-y-hidden rounded-r-lg p-3"
        />
      </div>
      <MistakeList
        id={id}
        items={mistakes.map(({ line, text }) => ({
          text: line ? `Line ${line}: ${text}` : text,
          show: () => goTo(line),
        }))}
      />
    </>
  );
}
