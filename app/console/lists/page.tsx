import Form from "next/form";
import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { ListEntry } from "@/components/lists/list-entry";
import { ListTable } from "@/components/lists/list-table";
import { pageFor } from "@/components/request/refusals";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/field";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { authorise, may } from "@/lib/access/roles";
import { loadIndices } from "@/lib/calculation/indices";
import { hasLists } from "@/lib/engine/models/holdings/rules";
import { mainIndices } from "@/lib/methodology/series";
import { readLists } from "@/lib/operations/lists/read-lists";

export const metadata = { title: "Lists" };

export default async function ListsPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const asked = textParam((await searchParams).index);
  return pageFor(async (context) => {
    const actor = authorise(context, "read unpublished work");
    const tickers = mainIndices(await loadIndices(context.db))
      .filter(hasLists)
      .map(({ ticker }) => ticker);
    const name = asked ?? tickers[0];
    const found = name ? await readLists(context, name) : undefined;
    return (
      <>
        <PageHeader
          title={found ? `Lists of ${found.ticker}` : "Lists"}
          trail={[["Calendar", "/console/calendar"]]}
          actions={
            tickers.length > 1 && (
              <Form key={name} action="/console/lists" className="flex items-end gap-2">
                <SelectField label="Index" name="index" defaultValue={found?.ticker} options={tickers} />
                <Button type="submit">Show</Button>
              </Form>
            )
          }
        >
          A committee or a client decides the constituents. Each list is a review: it changes nothing until it is
          approved.
        </PageHeader>
        {!found && (
          <Empty>No index takes its constituents from lists. One does if its methodology has a composition.</Empty>
        )}
        {found && may(actor, "make proposals") && (
          <ListEntry
            key={found.ticker}
            ticker={found.ticker}
            members={found.members}
            closedThrough={found.closedThrough}
          />
        )}
        {found && (
          <Panel flush title="Lists on record" note={`Of the basket ${found.basket}.`}>
            {found.lists.length > 0 ? (
              <ListTable ticker={found.ticker} lists={found.lists} />
            ) : (
              <Empty>There is no list yet.</Empty>
            )}
          </Panel>
        )}
      </>
    );
  });
}
