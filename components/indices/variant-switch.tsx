"use client";

import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

interface VariantSwitchProps {
  readonly current: string;
  readonly series: readonly { readonly ticker: string; readonly label: string }[];
}

/** Goes to the same page, with the same range and moment, of another series of the index. */
export function VariantSwitch({ current, series }: VariantSwitchProps): ReactNode {
  const page = usePathname().replace(/^\/indices\/[^/]+/, "");
  const query = useSearchParams().toString();
  return (
    <nav aria-label="Variants" className="flex flex-wrap gap-1.5">
      {series.map(({ ticker, label }) => (
        <Link
          key={ticker}
          href={`/indices/${ticker}${page}${query && `?${query}`}`}
          aria-current={ticker === current || undefined}
          className="rounded-md border px-2.5 py-1 whitespace-nowrap text-muted hover:bg-wash hover:text-ink aria-[current]:border-ink aria-[current]:bg-surface aria-[current]:text-ink"
        >
          <span className="font-medium">{label}</span>{" "}
          <span className="text-xs text-muted max-sm:sr-only">{ticker}</span>
        </Link>
      ))}
    </nav>
  );
}
