import type { ReactNode } from "react";
import { countParam, type RouteProps } from "@/app/_server/params";
import { Announcements } from "@/components/indices/announcements";
import { readableNotices } from "@/lib/publication/readable-notices";
import { indexPage } from "../frame";

export default function IndexAnnouncementsPage(props: RouteProps<"ticker">): Promise<ReactNode> {
  return indexPage(props, async ({ index: { ticker }, query, at, ...context }) => (
    <Announcements {...await readableNotices(context, { ticker, at, before: countParam(query.before) })} />
  ));
}
