import type { CloseReport } from "./closes";

/** The page on which what a close waits for is settled. */
export function resolutionLink({ about }: Pick<CloseReport, "about">): { label: string; link: string } {
  switch (about?.kind) {
    case "finding":
      return { label: about.id, link: `/console/data/findings/${about.id}` };
    case "incident":
      return { label: about.id, link: `/console/incidents/${about.id}` };
    case "proposal":
      return { label: about.id, link: `/console/proposals/${about.id}` };
    case "feed":
      return { label: "Feeds", link: "/console/data/feeds" };
    case "review":
      return { label: "Inbox", link: "/console" };
    default:
      return { label: "Import", link: "/console/data/imports" };
  }
}
