"use client";

import type { ReactNode } from "react";
import { WEIGHT_FILTER } from "@/components/analysis/asset-filter";
import { percentColumn } from "../ui/columns";
import { AssetLink } from "@/components/indices/asset-link";
import { KnownLink } from "@/components/indices/point-in-time";
import { assetPath, reviewTitle } from "@/components/indices/labels";
import { DataTable, type Column } from "@/components/ui/data-table";
import { weightPlaces } from "@/components/ui/figure";
import { Badge, MoveBadge } from "@/components/ui/status";
import type { ReviewedAsset, ReviewResult } from "@/lib/publication/review-results";

const MOST_NAMED = 6;

function Moved({ assets, className }: { assets: readonly string[]; className: string }): ReactNode {
  if (assets.length === 0) return <span className="text-muted">–</span>;
  return (
    <span className="flex flex-wrap gap-x-2.5">
      {assets.slice(0, MOST_NAMED).map((asset) => (
        <KnownLink key={asset} href={assetPath(asset)} className={`min-w-6 py-0.5 hover:underline ${className}`}>
          {asset}
        </KnownLink>
      ))}
      {assets.length > MOST_NAMED && <span className="py-0.5 text-muted">and {assets.length - MOST_NAMED} more</span>}
    </span>
  );
}

export function ReviewList({ ticker, reviews }: { ticker: string; reviews: readonly ReviewResult[] }): ReactNode {
  const columns: Column<ReviewResult>[] = [
    {
      header: "Review",
      sortBy: ({ effective }) => effective,
      cell: (review) => (
        <>
          <KnownLink className="link font-medium whitespace-nowrap" href={`/indices/${ticker}/reviews/${review.id}`}>
            {reviewTitle(review)}
          </KnownLink>{" "}
          {review.status === "announced" && <Badge tone="accent">Announced</Badge>}
          <span className="block text-xs text-muted tabular-nums sm:whitespace-nowrap">
            {review.effective}
            {review.backTested && ", back-tested"}
          </span>
        </>
      ),
    },
    { header: "Added", cell: ({ added }) => <Moved assets={added} className="text-good" /> },
    { header: "Deleted", cell: ({ removed }) => <Moved assets={removed} className="text-bad" /> },
  ];
  return <DataTable label="Reviews" rows={reviews} columns={columns} rowKey={({ id }) => id} limit={15} />;
}

export function ReviewedAssets({ assets }: { assets: readonly ReviewedAsset[] }): ReactNode {
  const places = weightPlaces(assets);
  const columns: (Column<ReviewedAsset> | false)[] = [
    {
      header: "Asset",
      sortBy: ({ asset }) => asset,
      cell: ({ asset, name, change }) => (
        <span className="flex flex-wrap items-center gap-x-2">
          <AssetLink asset={asset} name={name} />
          <MoveBadge change={change} />
        </span>
      ),
    },
    percentColumn("Before", ({ before, change }) => (change === "added" ? undefined : before), { places }),
    percentColumn("Target", ({ target, change }) => (change === "removed" ? undefined : target), { places }),
    assets.some(({ after }) => after) &&
      percentColumn("After", ({ after, change }) => (change === "removed" ? undefined : after), {
        places,
        minor: true,
      }),
  ];
  return (
    <DataTable label="Weights" rows={assets} columns={columns} rowKey={({ asset }) => asset} filter={WEIGHT_FILTER} />
  );
}
