import type { ReactNode } from "react";
import { countParam, type RouteProps } from "@/app/_server/params";
import { ChangeTable } from "@/components/indices/change-table";
import { Empty, Panel } from "@/components/ui/layout";
import { OlderLink } from "@/components/ui/older-link";
import { may } from "@/lib/access/roles";
import { latestChanges } from "@/lib/calculation/changes";
import { indexPage } from "../frame";

export default function ChangesPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return indexPage(props, async ({ db, actor, index: { ticker }, at, query }) => {
    const { changes, older } = await latestChanges(db, ticker, { at, before: countParam(query.before) });
    return (
      <Panel
        flush
        title="Changes to holdings and divisor"
        note="Each with its cause, newest first. Staking rewards aside, none of them moves the level."
      >
        {changes.length > 0 ? (
          <ChangeTable ticker={ticker} changes={changes} withReviews={may(actor, "read unpublished work")} />
        ) : (
          <Empty>The first change comes with the first level.</Empty>
        )}
        {older && <OlderLink before={older} />}
      </Panel>
    );
  });
}
