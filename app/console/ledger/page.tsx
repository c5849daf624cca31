import type { ReactNode } from "react";
import { countParam, textParam, type RouteProps } from "@/app/_server/params";
import { orRefusal, pageFor } from "@/components/request/refusals";
import { LedgerSearchForm } from "@/components/registers/ledger-search";
import { LedgerTable } from "@/components/registers/ledger-table";
import { Copyable } from "@/components/ui/copy";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { Callout, ErrorMessage } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { formatNumber } from "@/lib/core/numbers/format";
import { pagesOf } from "@/lib/governance/registers/links";
import type { ChainCheck } from "@/lib/ledger/chain";
import { ledgerFacets, readLedger } from "@/lib/assurance/ledger-entries";

export const metadata = { title: "Ledger" };

const FILTERS = ["text", "person", "type", "subject", "from", "through"];

function Chain({ brokenAt, entries, head }: ChainCheck): ReactNode {
  return brokenAt ? (
    <Callout tone="bad" role="alert">
      The chain is broken at entry {brokenAt}: it does not follow from those before it. Tell the oversight function.
    </Callout>
  ) : (
    <Callout tone="good">
      All {formatNumber(String(entries))} entries were just checked, and the chain holds. Its head is{" "}
      <Copyable text={head} shown={head.slice(0, 16)} />
    </Callout>
  );
}

export default async function LedgerPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  const search: Record<string, string> = Object.fromEntries(
    FILTERS.map((name) => [name, textParam(query[name])]).filter(([, value]) => value),
  );
  const before = countParam(query.before);
  const pageLink = (label: string, from?: number): ReactNode => (
    <ButtonLink small href={`?${new URLSearchParams(from ? { ...search, before: String(from) } : search)}`}>
      {label}
    </ButtonLink>
  );
  return pageFor(async (context) => {
    const facets = await ledgerFacets(context);
    const found = await orRefusal(() => readLedger(context, { ...search, before }));
    return (
      <>
        <PageHeader title="Ledger">
          Every action, in order. Each entry’s hash covers the one before, and the database refuses to change or delete
          any.
        </PageHeader>
        {!(found instanceof Refusal) && <Chain {...found.chain} />}
        <LedgerSearchForm search={search} {...facets} />
        {found instanceof Refusal ? (
          <ErrorMessage error={found.message} />
        ) : (
          <Panel
            flush
            title="Entries"
            note="Newest first. A number opens the whole entry."
            actions={before && pageLink("Newest")}
          >
            {found.entries.length ? (
              <LedgerTable
                entries={found.entries}
                pages={await pagesOf(
                  context.db,
                  found.entries.map(({ subject }) => subject),
                )}
              />
            ) : (
              <Empty>No entry matches. Try fewer words, or clear a filter.</Empty>
            )}
            {found.older && <div className="border-t px-4 py-2 text-right">{pageLink("Older", found.older)}</div>}
          </Panel>
        )}
      </>
    );
  });
}
