import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { DocumentHeader } from "@/components/guide/document-header";
import { PaperView } from "@/components/guide/paper-view";
import { DownloadLink } from "@/components/ui/download";
import { ButtonLink } from "@/components/ui/link";
import { Badge } from "@/components/ui/status";
import { readStatement } from "@/lib/assurance/guide/read-statement";
import { may } from "@/lib/access/roles";
import { indexPage } from "../../frame";

export default function StatementPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return indexPage(props, async ({ index: { ticker }, at, ...context }) => {
    const { paper, isDue } = await readStatement(context, ticker, at);
    return (
      <>
        <DocumentHeader
          ticker={ticker}
          current="/statement"
          title={paper.title}
          badge={isDue && <Badge tone="warn">Review due</Badge>}
          note={`Under version ${paper.version} of the methodology. ${paper.standing}`}
        >
          {may(context.actor, "read unpublished work") && (
            <ButtonLink small href="/console/oversight/statement-reviews">
              Its reviews
            </ButtonLink>
          )}
          <DownloadLink label="The statement" format="PDF" href={`/api/v1/indices/${ticker}/statement?format=pdf`} />
        </DocumentHeader>
        <PaperView paper={paper} />
      </>
    );
  });
}
