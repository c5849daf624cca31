import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ReviewList } from "@/components/portal/review-tables";
import { UpcomingList } from "@/components/portal/upcoming-list";
import { DownloadLink, TableDownloads } from "@/components/ui/download";
import { Columns, Empty, Panel } from "@/components/ui/layout";
import { reading } from "@/lib/platform/context";
import { reviewResults } from "@/lib/publication/review-results";
import { upcomingAfter } from "@/lib/publication/upcoming";
import { publishedPage } from "../frame";

const FIRST_SHOWN = 4;

export default function ReviewsPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return publishedPage(props, async ({ index, headline, at, ...context }) => {
    const { ticker } = index;
    const scope = await reading(context);
    const upcoming = await upcomingAfter(scope, index, headline.date, at);
    const later = upcoming.slice(FIRST_SHOWN);
    return (
      <Columns
        lead={
          <Panel
            flush
            title="Upcoming reviews and corporate actions"
            note="The next twelve months."
            actions={
              <>
                <TableDownloads label="Upcoming corporate actions" href={`/api/v1/indices/${ticker}/files/events`} />
                <DownloadLink label="Reviews" format="iCalendar" href={`/api/v1/calendar.ics?index=${ticker}`} />
              </>
            }
          >
            {upcoming.length === 0 && <Empty>No review is scheduled, and no corporate action is known.</Empty>}
            <UpcomingList ticker={ticker} upcoming={upcoming.slice(0, FIRST_SHOWN)} />
            {later.length > 0 && (
              <details className="border-t">
                <summary className="px-4 py-2.5 text-xs text-muted hover:text-ink">{later.length} more</summary>
                <UpcomingList ticker={ticker} upcoming={later} />
              </details>
            )}
          </Panel>
        }
      >
        <Panel
          flush
          title="Review results"
          note="Each takes effect after the close of its day. Open one for the weights."
          actions={<TableDownloads label="Review results" href={`/api/v1/indices/${ticker}/reviews`} />}
        >
          <ReviewList ticker={ticker} reviews={await reviewResults(scope, index, at)} />
        </Panel>
      </Columns>
    );
  });
}
