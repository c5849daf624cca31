import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { STAGES } from "@/components/changes/labels";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { utcDay } from "@/lib/core/time/instant";
import { listConsultations } from "@/lib/governance/methodology/consultation/read-consultations";

export const metadata = { title: "Changes and consultations" };

export default function ConsultationsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const consultations = await listConsultations(context);
    return (
      <>
        <PageHeader title="Changes and consultations" trail={[["Announcements", "/announcements"]]}>
          A material change to a methodology, or the end of an index, comes with notice and is open to comment.
        </PageHeader>
        <Panel flush title="Newest first">
          {consultations.length === 0 && <Empty>No change has been announced.</Empty>}
          <ul className="divide-y">
            {consultations.map(({ id, title, reason, stage, publishedAt, effective }) => (
              <li key={id} className="space-y-1 px-4 py-3">
                <div className="flex flex-wrap items-baseline gap-x-3 gap-y-1">
                  <Link className="link font-medium" href={`/consultations/${id}`}>
                    {title}
                  </Link>
                  <Badge tone={STAGES[stage][1]}>{STAGES[stage][0]}</Badge>
                  <span className="ml-auto text-xs text-muted">
                    Published {utcDay(publishedAt)}
                    {effective && stage !== "withdrawn" && `, for ${effective}`}
                  </span>
                </div>
                <p className="line-clamp-2 text-muted wrap-anywhere">{reason}</p>
              </li>
            ))}
          </ul>
        </Panel>
      </>
    );
  });
}
