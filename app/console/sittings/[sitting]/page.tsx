import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ReviewExceptions } from "@/components/exceptions/review-exceptions";
import { ReviewCycleTable } from "@/components/reviews/review-cycle-table";
import { Moment } from "@/components/ui/figure";
import { PageHeader } from "@/components/ui/layout";
import { formatMonth } from "@/lib/core/time/day";
import { readReviewCycle } from "@/lib/governance/reviews/read-review";

export const metadata = { title: "Review cycle" };

export default async function ReviewCyclePage({ params }: RouteProps<"sitting">): Promise<ReactNode> {
  const { sitting } = await params;
  return pageFor(async (context) => {
    const found = await readReviewCycle(context, sitting);
    const { index, proposal, content } = found[0]!;
    const rows = found.map(({ index: { name }, content: { impact, warnings }, ...standing }) => {
      const moved = (wanted: string): string[] =>
        impact?.weights.filter(({ change }) => change === wanted).map(({ asset }) => asset) ?? [];
      return {
        ...standing,
        name,
        added: moved("added"),
        removed: moved("removed"),
        turnover: impact?.turnover,
        warnings: warnings.length,
      };
    });
    return (
      <>
        <PageHeader
          title={`${index.family}, ${formatMonth(content.outcome.dates.month)}`}
          trail={[["Inbox", "/console"]]}
        >
          On the data of {content.outcome.dates.dataDate}. To be approved by <Moment at={proposal.deadline} />, and in
          effect after the close of {content.outcome.dates.rebalance}.
        </PageHeader>
        <ReviewCycleTable rows={rows} />
        <ReviewExceptions context={context} reviews={found.map((one) => one.proposal.id)} />
      </>
    );
  });
}
