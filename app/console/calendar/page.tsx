import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { countParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { CalendarTable } from "@/components/reviews/calendar-table";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { loadIndices } from "@/lib/calculation/indices";
import { yearOf } from "@/lib/core/time/day";
import { utcDay } from "@/lib/core/time/instant";
import { hasLists } from "@/lib/engine/models/holdings/rules";
import { readCalendar } from "@/lib/governance/reviews/calendar";
import { reading } from "@/lib/platform/context";

export const metadata = { title: "Calendar" };

export default async function CalendarPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const asked = countParam((await searchParams).year) ?? 0;
  return pageFor(async (context) => {
    const { now } = await reading(context);
    const year = asked > 1900 && asked < 2199 ? asked : yearOf(utcDay(now));
    const { sittings, problems } = await readCalendar(context, year);
    return (
      <>
        <PageHeader
          title={`Review calendar, ${year}`}
          actions={
            <>
              {(await loadIndices(context.db)).some(hasLists) && <ButtonLink href="/console/lists">Lists</ButtonLink>}
              <ButtonLink href={`?year=${year - 1}`}>
                <ChevronLeft aria-hidden />
                {year - 1}
              </ButtonLink>
              <ButtonLink href={`?year=${year + 1}`}>
                {year + 1}
                <ChevronRight aria-hidden />
              </ButtonLink>
            </>
          }
        >
          A review opens when the closes of its data date are in, and should be approved before its announcement.
        </PageHeader>
        {problems.length > 0 && (
          <Callout tone="warn">
            {problems.map((problem) => (
              <p key={problem}>{problem}</p>
            ))}
          </Callout>
        )}
        <Panel flush title="Review cycles">
          {sittings.length > 0 ? (
            <CalendarTable sittings={sittings} now={now} />
          ) : (
            <Empty>No running index has a review in {year}.</Empty>
          )}
        </Panel>
      </>
    );
  });
}
