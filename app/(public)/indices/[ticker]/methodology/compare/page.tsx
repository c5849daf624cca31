import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { DocumentHeader } from "@/components/guide/document-header";
import { versionOptions } from "@/components/guide/labels";
import { VersionSelect } from "@/components/guide/version-select";
import { KnownLink } from "@/components/indices/point-in-time";
import { Comparison } from "@/components/methodology/comparison";
import { Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { compareVersions, describeStanding, readHistory } from "@/lib/assurance/guide/versions";
import type { Context } from "@/lib/platform/context";
import { readableIndices } from "@/lib/publication/audience";
import { indexPage } from "../../frame";

async function NothingToCompare({ context, ticker }: { context: Context; ticker: string }): Promise<ReactNode> {
  const example = (await readableIndices(context)).find((one) => one.ticker !== ticker && one.versions.length > 1);
  return (
    <Empty className="rounded-lg border bg-surface">
      {ticker} has only one version.{" "}
      {example && (
        <Link className="link" href={`/indices/${example.ticker}/methodology/compare`}>
          See how the versions of {example.ticker} compare.
        </Link>
      )}
    </Empty>
  );
}

export default function ComparePage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return indexPage(props, async ({ index: { ticker }, query, at, ...context }) => {
    const history = await readHistory(context, ticker, at);
    const { before, after } = compareVersions(history, textParams(query));
    if (history.versions.length === 1) {
      return (
        <>
          <DocumentHeader ticker={ticker} current="/compare" title="Compare versions" />
          <NothingToCompare context={context} ticker={ticker} />
        </>
      );
    }
    const chosen = { from: before.version.version, to: after.version.version };
    const options = versionOptions(history);
    return (
      <>
        <DocumentHeader ticker={ticker} current="/compare" title={`From version ${chosen.from} to ${chosen.to}`}>
          <VersionSelect label="From" name="from" chosen={chosen} options={options} />
          <VersionSelect label="To" name="to" chosen={chosen} options={options} />
        </DocumentHeader>
        <div className="grid gap-6 md:grid-cols-2">
          {[...new Set([before, after])].map((one) => {
            const { version, summary } = one.version;
            return (
              <Panel key={version} title={`Version ${version}`} note={describeStanding(one)}>
                {summary && <p className="leading-relaxed whitespace-pre-line wrap-anywhere">{summary}</p>}
                <KnownLink className="link" href={`/indices/${ticker}/methodology?${new URLSearchParams({ version })}`}>
                  Read the guide of {version}
                </KnownLink>
              </Panel>
            );
          })}
        </div>
        <Comparison before={before} after={after} />
      </>
    );
  });
}
