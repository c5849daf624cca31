"use client";

import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { useCurrentTab, type Destination } from "@/components/ui/tabs";

/** A column beside the page. On a narrow screen the overview has the same links. */
export function TopicNav({ groups }: { groups: Readonly<Record<string, readonly Destination[]>> }): ReactNode {
  const current = useCurrentTab(Object.values(groups).flat());
  return (
    <nav
      aria-label="API topics"
      className="sticky top-4 max-h-[calc(100dvh-2rem)] space-y-4 overflow-y-auto max-lg:hidden"
    >
      {Object.entries(groups).map(([title, topics]) => (
        <div key={title}>
          <p className="px-2 pb-1 text-xs font-semibold">{title}</p>
          {topics.map((topic) => (
            <Link
              key={topic.href}
              href={topic.href}
              aria-current={topic === current ? "page" : undefined}
              className="block rounded-md px-2 py-1 text-muted -outline-offset-2! hover:text-ink aria-[current]:bg-line aria-[current]:font-medium aria-[current]:text-ink"
            >
              {topic.label}
            </Link>
          ))}
        </div>
      ))}
    </nav>
  );
}
