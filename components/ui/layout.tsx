import clsx from "clsx";
import type { ReactNode } from "react";
import { Link } from "./link";
import { WholeDates } from "./whole-dates";

interface PageHeaderProps {
  readonly title: ReactNode;
  readonly trail?: readonly (readonly [label: string, href: string])[];
  readonly badges?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function PageHeader({ title, trail, badges, actions, children }: PageHeaderProps): ReactNode {
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 space-y-1.5">
        {trail && (
          <nav aria-label="Trail" className="flex flex-wrap gap-x-1.5 text-xs text-muted">
            {trail.map(([label, href]) => (
              <Link key={href} href={href} className="py-1 after:ml-1.5 after:content-['/'] hover:text-ink">
                {label}
              </Link>
            ))}
          </nav>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="text-xl font-semibold tracking-tight wrap-anywhere sm:text-2xl">{title}</h1>
          {badges}
        </div>
        {children && <div className="max-w-3xl text-muted">{children}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-end gap-2">{actions}</div>}
    </div>
  );
}

interface PanelProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
  /** Its content runs to the edges, as a table does. */
  readonly flush?: boolean;
  readonly children: ReactNode;
}

export function Panel({ title, note, actions, flush, children }: PanelProps): ReactNode {
  return (
    <section aria-label={title} className="min-w-0 rounded-lg border bg-surface">
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3">
        <div className="min-w-0">
          <h2 className="font-semibold">{title}</h2>
          {note && <p className="mt-0.5 text-xs text-muted">{note}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      <div className={flush ? "border-t" : "space-y-3 px-4 pb-4"}>{children}</div>
    </section>
  );
}

/** The main column and a narrow one. On a phone `lead` comes before the main one, and `aside` after it. */
export function Columns({
  lead,
  aside,
  children,
}: {
  lead?: ReactNode;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem] lg:grid-rows-[auto_1fr] lg:gap-y-0">
      {lead && <div className={clsx("space-y-6 lg:col-start-2", aside && "lg:pb-6")}>{lead}</div>}
      <div className="space-y-6 lg:col-start-1 lg:row-span-2 lg:row-start-1">{children}</div>
      {aside && <div className="space-y-6 lg:col-start-2">{aside}</div>}
    </div>
  );
}

/** Lets a wide table scroll on a narrow screen, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto">
      {children}
    </div>
  );
}

export type Fact = readonly [label: string, value: ReactNode];

/** Labels and values. One with no value is left out. */
export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="space-y-2">
      {facts
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <div key={label} className="flex justify-between gap-4">
            <dt className="max-w-[60%] shrink-0 text-muted">{label}</dt>
            <dd className="min-w-0 text-right tabular-nums wrap-anywhere">{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Stats({
  stats,
}: {
  stats: readonly (readonly [label: string, value: ReactNode, note?: ReactNode])[];
}): ReactNode {
  return (
    <dl className="flex flex-wrap gap-px overflow-hidden rounded-lg border bg-line">
      {stats.map(([label, value, note]) => (
        <div key={label} className="min-w-fit grow basis-36 bg-surface px-4 py-3">
          <dt className="text-xs text-muted">{label}</dt>
          <dd className="mt-0.5 text-lg font-semibold tabular-nums">{value}</dd>
          {note && (
            <dd className="w-0 min-w-full text-xs text-muted">
              <WholeDates>{note}</WholeDates>
            </dd>
          )}
        </div>
      ))}
    </dl>
  );
}

export function Empty({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return <p className={clsx("px-4 py-8 text-center text-muted", className)}>{children}</p>;
}
