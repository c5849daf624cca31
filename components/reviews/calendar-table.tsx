import clsx from "clsx";
import type { ReactNode } from "react";
import { STATUSES } from "@/components/proposals/status-badges";
import { Moment } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { Table } from "@/components/ui/table";
import { groupBy } from "@/lib/core/collections";
import { MONTH_NAMES, monthNumber } from "@/lib/core/time/day";
import type { Instant } from "@/lib/core/time/instant";
import type { CalendarReview } from "@/lib/governance/reviews/calendar";

function Members({ reviews }: { reviews: readonly CalendarReview[] }): ReactNode {
  const { family, sitting } = reviews[0]!;
  const hasCycle = reviews.some(({ status }) => status !== "adopted" && status !== "scheduled");
  return (
    <details>
      <summary className="w-fit whitespace-nowrap">
        {family} <span className="text-muted">({reviews.length})</span>
      </summary>
      <ul className="mt-1 flex max-w-80 flex-wrap gap-x-3 text-xs leading-6">
        {hasCycle && (
          <li className="w-full">
            <Link className="link" href={`/console/sittings/${sitting}`}>
              The whole review cycle
            </Link>
          </li>
        )}
        {reviews.map(({ ticker, dates, status }) => (
          <li key={ticker}>
            <Link
              className="link"
              href={
                status === "scheduled" ? `/console/preview?index=${ticker}` : `/console/reviews/${ticker}/${dates.id}`
              }
            >
              {ticker}
            </Link>
          </li>
        ))}
      </ul>
    </details>
  );
}

export function CalendarTable({
  sittings,
  now,
}: {
  sittings: readonly (readonly CalendarReview[])[];
  now: Instant;
}): ReactNode {
  return (
    <Table label="Review cycles" head={["Month", "Family", "Data date", "Announcement", "In effect after", "Status"]}>
      {sittings.map((reviews, at) => {
        const { sitting, dates, opensAt, announcedAt, effectiveAt } = reviews[0]!;
        const isNewMonth = dates.month !== sittings[at - 1]?.[0]!.dates.month;
        const statuses = groupBy(reviews, ({ status }) => status);
        return (
          <tr
            key={sitting + dates.rebalance}
            className={clsx("align-baseline tabular-nums", opensAt <= now && now < effectiveAt && "bg-accent/5")}
          >
            <th scope="row" className="font-medium">
              <span className={clsx(!isNewMonth && "sr-only")}>{MONTH_NAMES[monthNumber(dates.month) - 1]}</span>
            </th>
            <td className="w-80">
              <Members reviews={reviews} />
            </td>
            <td className="whitespace-nowrap">{dates.dataDate}</td>
            <td>
              <Moment at={announcedAt} />
            </td>
            <td className="whitespace-nowrap">{dates.rebalance}</td>
            <td className="space-x-1">
              {[...statuses].map(([status, { length }]) => (
                <Badge key={status} tone={STATUSES[status][1]}>
                  {STATUSES[status][0]}
                  {statuses.size > 1 && ` ${length}`}
                </Badge>
              ))}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}
