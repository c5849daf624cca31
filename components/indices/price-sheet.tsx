import type { ReactNode } from "react";
import { OverrideLink, type OverridePrefill } from "@/components/overrides/override-link";
import { Figure, placesFor } from "@/components/ui/figure";
import { Sheet } from "@/components/ui/sheet";
import { Badge, Callout } from "@/components/ui/status";
import { Table, numeric } from "@/components/ui/table";
import type { TradedPrice } from "@/lib/engine/pricing/price";
import { sentenceCase } from "./labels";

const METHODS: Record<TradedPrice["method"], string> = {
  aggregate: "Each exchange’s last trade, weighted by its size over 24 hours and by how fresh the trade is",
  vwap: "The volume-weighted average of the trades before the close",
  otc: "The mean of each platform’s midpoint",
};
const MOST_LISTED = 200;

const clockTime = (time: string): string => `${time.slice(0, 19).replace("T", " ")} UTC`;

/** A price from trades or quotes, which opens into each source's part in it. */
export function PriceSheet({
  asset,
  origin,
  pricing,
  children,
}: {
  asset: string;
  origin: Omit<OverridePrefill, "subject">;
  pricing: TradedPrice;
  children: ReactNode;
}): ReactNode {
  const { method, time, price, parts, disregarded, fellBack } = pricing;
  const places = placesFor(parts.map((part) => part.price));
  return (
    <Sheet
      trigger={children}
      title={`The price of ${asset}`}
      description={`${METHODS[method]}, at ${clockTime(time)}.`}
    >
      <p className="text-lg font-semibold">
        <Figure value={price.replace(/(\.\d\d\d*?)0+$/, "$1")} />
      </p>
      {fellBack && <Callout tone="warn">The named exchanges gave no price, so every exchange counts.</Callout>}
      <div className="rounded-md border">
        <Table
          label="Each source’s part"
          head={[
            "Source",
            ...[
              "Price",
              ...(method === "otc" ? ["Bid", "Ask"] : ["Size", method === "vwap" ? "Trades" : "Freshness"]),
              "Weight",
            ].map(numeric),
          ]}
        >
          {parts.map((part) => (
            <tr key={part.source} className="[&>td]:text-right">
              <th scope="row">
                {part.source}{" "}
                <OverrideLink prefill={{ ...origin, subject: "source", source: part.source }}>
                  Exclude<span className="sr-only"> {part.source}</span>
                </OverrideLink>
                <span className="block text-xs whitespace-nowrap text-muted">{clockTime(part.time)}</span>
              </th>
              <td>
                <Figure value={part.price} places={places} />
              </td>
              <td>
                <Figure value={part.bid ?? part.size} places={places} />
              </td>
              <td>
                {part.ask ? (
                  <Figure value={part.ask} places={places} />
                ) : method === "vwap" ? (
                  <Figure value={part.trades?.toString()} />
                ) : (
                  <Figure value={part.staleness} percent places={0} />
                )}
              </td>
              <td>
                <Figure value={part.weight} percent />
              </td>
            </tr>
          ))}
        </Table>
      </div>
      <h3 className="font-semibold">{disregarded.length > 0 ? "Disregarded" : "Nothing was disregarded."}</h3>
      <ul className="space-y-2">
        {disregarded.slice(0, MOST_LISTED).map(({ reason, source, time: when, text }, at) => (
          <li key={at} className="wrap-anywhere">
            <Badge tone="warn">{sentenceCase(reason)}</Badge> <span className="font-medium">{source}</span>{" "}
            {when && <span className="text-xs text-muted">{clockTime(when)}</span>}
            <span className="mt-0.5 block text-muted">{text}</span>
          </li>
        ))}
        {disregarded.length > MOST_LISTED && (
          <li className="text-muted">
            And {disregarded.length - MOST_LISTED} more, which plumbline price --explain lists.
          </li>
        )}
      </ul>
    </Sheet>
  );
}
