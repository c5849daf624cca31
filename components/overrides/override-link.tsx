"use client";

import { createContext, useContext, type ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { Category, Subject } from "@/lib/governance/overrides/terms";

const MayOverride = createContext(false);
export const useMayOverride = (): boolean => useContext(MayOverride);

export function OverridePermission({ isGiven, children }: { isGiven: boolean; children: ReactNode }): ReactNode {
  return <MayOverride value={isGiven}>{children}</MayOverride>;
}

/** What the page already knows, to fill the form in with. */
export interface OverridePrefill {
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
  prefill,
  className = "link text-xs",
  children,
}: {
  prefill: OverridePrefill;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const query = new URLSearchParams(Object.entries(prefill).filter(([, value]) => value));
  return (
    useMayOverride() && (
      <Link className={className} href={`/console/discretion/new?${query}`}>
        {children}
      </Link>
    )
  );
}
