"use client";

import clsx from "clsx";
import { usePathname } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";
import { Link } from "./link";

export interface Destination {
  readonly label: string;
  readonly href: string;
  /** Other paths under which it is the current one. */
  readonly covers?: readonly string[];
}

interface TabsProps {
  readonly label: string;
  readonly tabs: readonly Destination[];
  /** Added to every tab's address. */
  readonly query?: string;
  readonly className?: string;
}

/** The one whose address matches the most of this page's. */
export function useCurrentTab(tabs: readonly Destination[]): Destination | undefined {
  const path = usePathname().toLowerCase();
  const reach = ({ href, covers = [] }: Destination): number =>
    Math.max(
      0,
      ...[href, ...covers].map((start) =>
        `${path}/`.startsWith(`${start.toLowerCase()}/`) || path === start ? start.length : 0,
      ),
    );
  const longest = Math.max(1, ...tabs.map(reach));
  return tabs.find((tab) => reach(tab) === longest);
}

export function TabLink({ label, href, isCurrent }: Destination & { isCurrent: boolean }): ReactNode {
  return (
    <Link
      href={href}
      aria-current={isCurrent ? "page" : undefined}
      className="flex items-center border-b-2 border-transparent py-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2! hover:text-ink aria-[current]:border-ink aria-[current]:text-ink"
    >
      {label}
    </Link>
  );
}

export function Tabs({ label, tabs, query = "", className }: TabsProps): ReactNode {
  const current = useCurrentTab(tabs);
  const row = useRef<HTMLElement>(null);
  // On a phone the current tab may lie beyond the edge.
  useEffect(() => {
    const [nav, tab] = [row.current!, row.current!.querySelector("[aria-current]")?.getBoundingClientRect()];
    if (tab) nav.scrollLeft += tab.left + tab.width / 2 - nav.getBoundingClientRect().left - nav.clientWidth / 2;
  }, [current?.href]);
  return (
    <nav ref={row} aria-label={label} className={clsx("flex gap-3.5 sm:gap-4 overflow-x-auto", className)}>
      {tabs.map((tab) => (
        <TabLink key={tab.href} label={tab.label} href={tab.href + query} isCurrent={tab === current} />
      ))}
    </nav>
  );
}
