import type { ReactNode } from "react";
import { countParam, knownAtParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { Announcements } from "@/components/indices/announcements";
import { PointInTimeMenu } from "@/components/indices/point-in-time";
import { PastView } from "@/components/indices/past-view";
import { NoticeList } from "@/components/indices/notice-list";
import { Columns, Empty, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { utcDay } from "@/lib/core/time/instant";
import { reading } from "@/lib/platform/context";
import { readableNotices } from "@/lib/publication/readable-notices";

export const metadata = { title: "Announcements" };

export default async function AnnouncementsPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  return pageFor(async (context) => {
    const [{ now }, at] = [await reading(context), knownAtParam(query.knownAt)];
    const events = (await readableNotices(context, { at, upcomingOn: utcDay(at ?? now) })).notices.filter(
      ({ kind }) => kind === "event",
    );
    return (
      <>
        <PastView at={at} />
        <PageHeader
          title="Announcements"
          actions={
            <>
              <ButtonLink href="/subscribe">Subscribe</ButtonLink>
              <PointInTimeMenu />
            </>
          }
        >
          The results of reviews, corporate actions that will change an index, corrections, incidents, and{" "}
          <Link className="link" href="/consultations">
            changes to methodologies
          </Link>
          .
        </PageHeader>
        <Columns
          lead={
            <Panel flush title="Upcoming corporate actions">
              {events.length > 0 ? <NoticeList notices={events} /> : <Empty>No corporate action is announced.</Empty>}
            </Panel>
          }
        >
          <Announcements {...await readableNotices(context, { at, before: countParam(query.before) })} />
        </Columns>
      </>
    );
  });
}
