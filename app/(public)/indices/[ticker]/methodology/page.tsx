import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { DocumentHeader } from "@/components/guide/document-header";
import { STATUSES, versionOptions } from "@/components/guide/labels";
import { PaperView } from "@/components/guide/paper-view";
import { VersionSelect } from "@/components/guide/version-select";
import { DownloadLink } from "@/components/ui/download";
import { Scroller } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { readGuide } from "@/lib/assurance/guide/read-guide";
import { documentOf } from "@/lib/methodology/edition";
import { indexPage } from "../frame";

export default function GuidePage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return indexPage(props, async ({ index: { ticker }, query, at, ...context }) => {
    const { history, shown, paper } = await readGuide(context, ticker, { version: textParam(query.version), at });
    const { version, standing } = paper;
    const [tone, status] = STATUSES[shown.status];
    const file = (format: string): string =>
      `/api/v1/indices/${ticker}/guide?${new URLSearchParams({ version, format })}`;
    return (
      <>
        <DocumentHeader
          ticker={ticker}
          current=""
          title={`Index guide, version ${version}`}
          badge={<Badge tone={tone}>{status}</Badge>}
          note={standing}
        >
          {history.versions.length > 1 && (
            <VersionSelect label="Version" name="version" chosen={{ version }} options={versionOptions(history)} />
          )}
          <DownloadLink label="The guide" format="PDF" href={file("pdf")} />
          <DownloadLink label="The methodology" format="YAML" href={file("yaml")} />
        </DocumentHeader>
        <PaperView paper={paper} />
        <details className="rounded-lg border bg-surface">
          <summary className="px-4 py-3 font-semibold">The document that runs</summary>
          <Scroller label="The methodology as YAML">
            <pre className="border-t p-4 text-xs leading-relaxed">{documentOf(shown)}</pre>
          </Scroller>
        </details>
      </>
    );
  });
}
