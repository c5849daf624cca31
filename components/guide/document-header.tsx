import type { ReactNode } from "react";
import { KnownLink } from "@/components/indices/point-in-time";
import { segmentsStyle, segmentStyle } from "@/components/ui/button-style";

const DOCUMENTS = { "": "Index guide", "/compare": "Compare versions", "/statement": "Benchmark statement" };

interface DocumentHeaderProps {
  readonly ticker: string;
  readonly current: keyof typeof DOCUMENTS;
  readonly title: string;
  readonly badge?: ReactNode;
  readonly note?: string;
  readonly children?: ReactNode;
}

/** Leads to an index's other documents, and heads this one. Its children are what can be done with it. */
export function DocumentHeader({ ticker, current, title, badge, note, children }: DocumentHeaderProps): ReactNode {
  return (
    <>
      <nav aria-label="Methodology documents" className={`${segmentsStyle} flex-wrap max-sm:*:px-1.5`}>
        {Object.entries(DOCUMENTS).map(([path, label]) => (
          <KnownLink
            key={path}
            href={`/indices/${ticker}/methodology${path}`}
            aria-current={path === current ? "page" : undefined}
            className={segmentStyle(path === current)}
          >
            {label}
          </KnownLink>
        ))}
      </nav>
      <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 space-y-1">
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <h2 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h2>
            {badge}
          </div>
          {note && <p className="text-muted">{note}</p>}
        </div>
        <div className="flex flex-wrap items-end gap-2">{children}</div>
      </div>
    </>
  );
}
