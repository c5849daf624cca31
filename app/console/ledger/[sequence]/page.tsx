import type { ReactNode } from "react";
import { countParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { Copyable } from "@/components/ui/copy";
import { Moment } from "@/components/ui/figure";
import { Columns, Facts, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { isoInstant } from "@/lib/core/time/instant";
import { readLedgerEntry } from "@/lib/assurance/ledger-entries";
import { ROLE_NAMES } from "@/lib/platform/actor";

export const metadata = { title: "Ledger entry" };

export default async function LedgerEntryPage({ params }: RouteProps<"sequence">): Promise<ReactNode> {
  const asked = countParam((await params).sequence) ?? 0;
  return pageFor(async (context) => {
    const { sequence, at, actor, type, subject, data, previous, hash, text, isLast } = await readLedgerEntry(
      context,
      asked,
    );
    const hashed = { sequence, at: isoInstant(at), actor: actor ?? null, type, subject, data, previous };
    const neighbour = (label: string, number: number): ReactNode => (
      <ButtonLink href={`/console/ledger/${number}`}>{label}</ButtonLink>
    );
    return (
      <>
        <PageHeader
          title={`Entry ${sequence}`}
          trail={[["Ledger", "/console/ledger"]]}
          actions={
            <>
              {sequence > 1 && neighbour("Previous", sequence - 1)}
              {!isLast && neighbour("Next", sequence + 1)}
            </>
          }
        >
          <p className="wrap-anywhere">
            {actor?.name ?? "Plumbline"} {text}
          </p>
        </PageHeader>
        <Columns
          lead={
            <Panel title="In brief">
              <Facts
                facts={[
                  ["Time", <Moment key="at" at={at} />],
                  ["Role at the time", actor && ROLE_NAMES[actor.role]],
                  [
                    "All entries about",
                    <Link key="about" className="link" href={`/console/ledger?${new URLSearchParams({ subject })}`}>
                      {subject}
                    </Link>,
                  ],
                  ["Hash", <Copyable key="hash" text={hash} shown={hash.slice(0, 16)} />],
                  ["Hash before", <Copyable key="previous" text={previous} shown={previous.slice(0, 16)} />],
                ]}
              />
            </Panel>
          }
        >
          <Panel title="The whole entry">
            <pre className="rounded-md bg-wash p-3 text-xs whitespace-pre-wrap wrap-anywhere">
              {JSON.stringify(hashed, null, 2)}
            </pre>
            <p className="text-xs text-muted">
              The SHA-256 of this, as canonical JSON (RFC 8785), is on record as{" "}
              <code className="wrap-anywhere text-ink">{hash}</code>
            </p>
          </Panel>
        </Columns>
      </>
    );
  });
}
