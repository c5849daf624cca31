import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ProFormaView, ReviewFacts } from "@/components/reviews/pro-forma";
import { Columns, PageHeader } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { reviewName } from "@/lib/engine/schedule/dates";
import { findPastReview } from "@/lib/governance/reviews/read-review";

export const metadata = { title: "Past review" };

export default async function PastReviewPage({ params }: RouteProps<"ticker" | "id">): Promise<ReactNode> {
  const { ticker, id } = await params;
  return pageFor(async (context) => {
    const review = await findPastReview(context, ticker, id);
    if ("proposalId" in review) redirect(`/console/proposals/${review.proposalId}`);
    return (
      <>
        <PageHeader
          title={`${review.ticker}, ${reviewName(review.outcome.dates)}`}
          trail={[["Calendar", `/console/calendar?year=${id.slice(0, 4)}`]]}
          badges={<Badge>Back-filled</Badge>}
        >
          This review is part of the back-filled history. The rules decided it alone, and no one approved it.
        </PageHeader>
        <Columns aside={<ReviewFacts review={review} />}>
          <ProFormaView review={review} />
        </Columns>
      </>
    );
  });
}
