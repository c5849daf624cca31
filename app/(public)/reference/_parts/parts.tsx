import clsx from "clsx";
import type { ReactNode } from "react";

/** A description, in which backticks mark code as they do in OpenAPI. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split("`").map((part, at) =>
    at % 2 === 0 ? (
      part
    ) : (
      <code key={at} className="rounded bg-wash px-1 text-[0.92em] text-ink">
        {part}
      </code>
    ),
  );
}

const METHOD_LOOKS: Record<string, string> = { GET: "text-accent", DELETE: "text-bad" };

export function Route({ method, path = "your URL" }: { method: string; path?: string }): ReactNode {
  return (
    <code className="flex gap-2 text-xs leading-5">
      <span className={clsx("shrink-0 font-semibold", METHOD_LOOKS[method] ?? "text-good")}>{method}</span>{" "}
      <span className="wrap-anywhere">{path}</span>
    </code>
  );
}

export function CodeBlock({ label, children }: { label: string; children: string }): ReactNode {
  return (
    <pre
      role="group"
      aria-label={label}
      tabIndex={0}
      className="max-h-96 overflow-auto rounded-md bg-wash px-3 py-2 text-xs leading-5 whitespace-pre-wrap wrap-anywhere"
    >
      {children}
    </pre>
  );
}
