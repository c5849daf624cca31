import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { ReportForm } from "@/components/incidents/report-form";
import { PageHeader } from "@/components/ui/layout";
import { authorise } from "@/lib/access/roles";
import { loadIndices } from "@/lib/calculation/indices";

export const metadata = { title: "Report an incident" };

export default function NewIncidentPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    authorise(context, "report an incident");
    const indices = await loadIndices(context.db);
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title="Report an incident" trail={[["Incidents", "/console/incidents"]]}>
          Reporting it changes no index, and tells clients nothing yet.
        </PageHeader>
        <ReportForm indices={indices.map(({ ticker, family }) => ({ ticker, family }))} />
      </div>
    );
  });
}
