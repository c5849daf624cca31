import type { ReactNode } from "react";

export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y">{children}</ul>;
}

interface RowProps {
  readonly title: ReactNode;
  readonly badges?: ReactNode;
  readonly action?: ReactNode;
  /** The small print under its title. */
  readonly children?: ReactNode;
}

export function Row({ title, badges, action, children }: RowProps): ReactNode {
  return (
    <li className="flex items-center justify-between gap-4 px-4 py-3">
      <div className="min-w-0 space-y-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <span className="font-medium wrap-anywhere">{title}</span>
          {badges}
        </div>
        {children && (
          <div className="flex flex-wrap gap-x-4 gap-y-0.5 text-xs text-muted wrap-anywhere">{children}</div>
        )}
      </div>
      {action}
    </li>
  );
}
