import type { ReactNode } from "react";
import { KnownLink } from "@/components/indices/point-in-time";
import { assetPath, reviewTitle } from "@/components/indices/labels";
import { Badge } from "@/components/ui/status";
import { eventTitle, termsOf } from "@/lib/governance/corporate-actions/terms";
import type { Upcoming } from "@/lib/publication/upcoming";

function particulars(ticker: string, one: Upcoming): { title: string; href?: string; note: string } {
  if (one.kind === "event") {
    const terms = termsOf(one.event, one.currency).map(([label, value]) => `${label}: ${value}.`);
    return { title: eventTitle(one.event), href: assetPath(one.event.asset), note: terms.join(" ") };
  }
  const { id, dataDate, announcement } = one.dates;
  return {
    title: `${reviewTitle(one.dates)} review`,
    href: one.isAnnounced ? `/indices/${ticker}/reviews/${id}` : undefined,
    note: `Data of ${dataDate}, result on ${announcement}.`,
  };
}

export function UpcomingList({ ticker, upcoming }: { ticker: string; upcoming: readonly Upcoming[] }): ReactNode {
  return (
    <ol className="divide-y">
      {upcoming.map((one, at) => {
        const { title, href, note } = particulars(ticker, one);
        return (
          <li key={at} className="space-y-0.5 px-4 py-2.5">
            <p className="font-medium wrap-anywhere">
              {href ? (
                <KnownLink className="link" href={href}>
                  {title}
                </KnownLink>
              ) : (
                title
              )}{" "}
              {one.kind === "review" && one.isAnnounced && <Badge tone="accent">Announced</Badge>}
            </p>
            <p className="text-xs tabular-nums">
              {one.timing === "after-close" ? "After the close of" : "Before the open of"} {one.effective}
            </p>
            <p className="text-xs text-muted tabular-nums">{note}</p>
          </li>
        );
      })}
    </ol>
  );
}
