import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { DutyList } from "@/components/registers/duty-list";
import { Empty, PageHeader, Panel, Stats } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { addDays } from "@/lib/core/time/day";
import { utcDay } from "@/lib/core/time/instant";
import { reviewStandings } from "@/lib/governance/registers/methodology-reviews";
import type { ReviewStanding } from "@/lib/governance/registers/periodic-reviews";
import { listDuties } from "@/lib/governance/registers/read-registers";
import { statementStandings } from "@/lib/governance/registers/statement-reviews";
import { may } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";

export const metadata = { title: "Oversight" };

const SOON_DAYS = 30;

export default function OversightPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const duties = await listDuties(context);
    const today = utcDay((await reading(context)).now);
    const overdue = duties.filter(({ isOverdue }) => isOverdue);
    const later = duties.filter(({ due }) => due > addDays(today, SOON_DAYS));
    const soon = duties.filter((duty) => !duty.isOverdue && !later.includes(duty));
    const linkTo = (register: string, text: string): ReactNode => (
      <Link className="link" href={`/console/oversight/${register}`}>
        {text}
      </Link>
    );
    const dueStat = (label: string, register: string, standings: ReviewStanding[]): [string, number, ReactNode] => {
      const due = standings.filter(({ isDue }) => isDue);
      const unplanned = due.filter(({ planned }) => !planned).length;
      return [label, due.length, linkTo(register, unplanned ? `${unplanned} with none planned` : "See the reviews")];
    };
    return (
      <>
        <PageHeader
          title="Oversight"
          actions={
            may(context.actor, "declare their own conflicts") && (
              <ButtonLink href="/console/oversight/conflicts/new">Declare a conflict</ButtonLink>
            )
          }
        >
          What is due across the registers, and who owns it.
        </PageHeader>
        <Stats
          stats={[
            [
              "Overdue",
              <span key="overdue" className={overdue.length ? "text-bad" : undefined}>
                {overdue.length}
              </span>,
            ],
            [`Due in ${SOON_DAYS} days`, soon.length],
            [
              "Complaints to assign",
              duties.filter(({ owner }) => !owner).length,
              linkTo("complaints", "See the complaints"),
            ],
            dueStat("Indices due a review", "methodology-reviews", await reviewStandings(context.db, today)),
            dueStat("Statements due a review", "statement-reviews", await statementStandings(context.db, today)),
          ]}
        />
        {overdue.length > 0 && (
          <Panel flush title="Overdue">
            <DutyList duties={overdue} today={today} />
          </Panel>
        )}
        <Panel flush title={`Due in ${SOON_DAYS} days`}>
          {soon.length ? (
            <DutyList duties={soon} today={today} />
          ) : (
            <Empty>
              Nothing that has a date falls due. A review of an index or a statement gets one when it is planned.
            </Empty>
          )}
        </Panel>
        {later.length > 0 && (
          <Panel flush title="Later">
            <DutyList duties={later} today={today} />
          </Panel>
        )}
      </>
    );
  });
}
