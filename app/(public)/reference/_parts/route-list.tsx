"use client";

import { useState, type ReactNode } from "react";
import { Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Prose, Route } from "./parts";

export interface Listed {
  readonly href: string;
  readonly method: string;
  readonly path?: string;
  readonly summary: string;
}

const MOST_FOUND = 12;

export function RouteList({ routes }: { routes: readonly Listed[] }): ReactNode {
  return (
    <ul className="divide-y">
      {routes.map(({ href, method, path, summary }) => (
        <li key={href}>
          <Link
            href={href}
            className="grid gap-x-6 px-4 py-1.5 -outline-offset-2! hover:bg-wash md:grid-cols-[2fr_3fr]"
          >
            <Route method={method} path={path?.replace("/api/v1", "")} />
            <span className="text-muted md:truncate">
              <Prose text={summary} />
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

export function RouteSearch({ routes }: { routes: readonly Listed[] }): ReactNode {
  const [typed, setTyped] = useState("");
  const words = typed.toLowerCase().split(/\s+/).filter(Boolean);
  const found = routes.filter((route) =>
    words.every((word) => Object.values(route).join(" ").toLowerCase().includes(word)),
  );
  return (
    <div role="search" aria-label="Routes" className="space-y-2">
      <input
        type="search"
        aria-label="Find a route"
        placeholder={`Find one of ${routes.length} routes, such as “levels”`}
        className="control w-full"
        onChange={({ target }) => setTyped(target.value)}
      />
      {words.length > 0 && (
        <div aria-live="polite" className="overflow-hidden rounded-lg border bg-surface">
          {found.length > 0 ? (
            <RouteList routes={found.slice(0, MOST_FOUND)} />
          ) : (
            <Empty>No route has all those words.</Empty>
          )}
          {found.length > MOST_FOUND && (
            <p className="border-t px-4 py-1.5 text-xs text-muted">And {found.length - MOST_FOUND} more. Add a word.</p>
          )}
        </div>
      )}
    </div>
  );
}
