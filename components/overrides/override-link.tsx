"use client";

import { createContext, useContext, type ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { Category, Subject } from "@/lib/governance/overrides/terms";

const MayOverride = createContext(false);
export const useMayOverride = (): boolean => useContext(MayOverride);

export function OverridePermission({ isGiven, children }: { isGiven: boolean; children: ReactNode }): ReactNode {
  return <MayOverride value={isGiven}>{children}</MayOverride>;
}

/** What is known where a doubt arises. It fills the form in. */
export interface Doubt {
  readonly subject: Subject;
  readonly index?: string;
  readonly asset?: string;
  readonly from?: string;
  readonly source?: string;
  readonly event?: string;
  readonly month?: string;
  readonly category?: Category;
}

/** Leads to the form for an override. Only those who may propose one see it. */
export function OverrideLink({
  doubt,
  className = "link text-xs",
  children,
}: {
  doubt: Doubt;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const query = new URLSearchParams(Object.entries(doubt).filter(([, value]) => value));
  return (
    useMayOverride() && (
      <Link className={className} href={`/console/discretion/new?${query}`}>
        {children}
      </Link>
    )
  );
}
