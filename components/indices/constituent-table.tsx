"use client";

import type { ReactNode } from "react";
import { assetFilter } from "@/components/analysis/asset-filter";
import { shareColumn } from "@/components/analysis/columns";
import { OverrideLink, useMayOverride } from "@/components/overrides/override-link";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Figure, placesFor, weightPlaces } from "@/components/ui/figure";
import { Badge } from "@/components/ui/status";
import { sharesOutstanding } from "@/lib/engine/models/holdings/holdings";
import type { Classification } from "@/lib/publication/analysis/exposure";
import type { Constituent as Held } from "@/lib/publication/constituents";
import { AssetLink } from "./asset-link";
import { PriceSheet } from "./price-sheet";

type Constituent = Held & Classification;

const FILTER = assetFilter<Constituent>("Find a constituent");

interface ConstituentTableProps {
  readonly ticker: string;
  readonly day: string;
  readonly rows: readonly Constituent[];
  /** Show every factor of the level. */
  readonly inFull?: boolean;
}

export function ConstituentTable({ ticker, day, rows, inFull = false }: ConstituentTableProps): ReactNode {
  const mayOverride = useMayOverride();
  const hasCurrencies = rows.some(({ fx }) => fx !== "1");
  const hasFloat = rows.some(({ freeFloat }) => freeFloat);

  const figure = (
    header: string,
    key: "quantity" | "value" | "fx" | "capFactor",
    places: number,
  ): Column<Constituent> => ({
    header,
    numeric: true,
    minor: !inFull,
    sortBy: (row) => row[key],
    cell: (row) => <Figure value={row[key]} places={places} />,
  });
  const pricePlaces = placesFor(rows.map(({ price }) => price));
  const isInShares = rows.every(({ quantity }) => Number(quantity) < 1000);

  const columns: (Column<Constituent> | false)[] = [
    {
      header: "Asset",
      sortBy: ({ asset }) => asset,
      cell: ({ asset, name }) => <AssetLink asset={asset} name={name} />,
    },
    shareColumn(inFull ? undefined : rows[0]?.weight, weightPlaces(rows)),
    {
      header: "Price",
      numeric: true,
      sortBy: ({ price }) => price,
      cell: ({ asset, price, priceDay, pricing, currency, override }) => (
        <span className="flex items-center justify-end gap-2">
          {override && (
            <span title={override.text}>
              <Badge tone="accent">{override.id}</Badge>
            </span>
          )}
          {priceDay !== day && <Badge tone="warn">{priceDay ? `of ${priceDay}` : "not yet traded"}</Badge>}
          {pricing ? (
            <PriceSheet origin={{ index: ticker, asset, from: day }} asset={asset} pricing={pricing}>
              <Figure value={price} places={pricePlaces} />
            </PriceSheet>
          ) : (
            <Figure value={price} places={pricePlaces} />
          )}
          {hasCurrencies && <span className="w-7 text-left text-xs text-muted">{currency}</span>}
        </span>
      ),
    },
    inFull && hasCurrencies && figure("Exchange rate", "fx", 6),
    inFull &&
      hasFloat && {
        header: "Shares outstanding",
        numeric: true,
        sortBy: sharesOutstanding,
        cell: (row) => <Figure value={sharesOutstanding(row)} places={0} />,
      },
    hasFloat && {
      header: "Free float",
      numeric: true,
      minor: !inFull,
      sortBy: ({ freeFloat = "1" }) => freeFloat,
      cell: ({ freeFloat }) => freeFloat && <Figure value={freeFloat} percent />,
    },
    figure("Index shares", "quantity", isInShares ? 6 : 0),
    rows.some(({ capFactor }) => Number(capFactor) !== 1) && figure("Cap factor", "capFactor", inFull ? 8 : 4),
    inFull && figure("Value", "value", isInShares ? 6 : 2),
    inFull &&
      mayOverride && {
        header: "Override",
        cell: ({ asset }) => (
          <span className="flex gap-3">
            <OverrideLink prefill={{ subject: "price", index: ticker, asset, from: day }}>
              Override<span className="sr-only"> the price of {asset}</span>
            </OverrideLink>
            <OverrideLink prefill={{ subject: "delete", index: ticker, asset }}>
              Delete<span className="sr-only"> {asset}</span>
            </OverrideLink>
          </span>
        ),
      },
  ];
  return <DataTable label="Constituents" rows={rows} columns={columns} rowKey={({ asset }) => asset} filter={FILTER} />;
}
