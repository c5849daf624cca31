import type { Destination } from "@/components/ui/tabs";
import { may } from "@/lib/access/roles";
import type { Actor, Role } from "@/lib/platform/actor";

const WORK: readonly Destination[] = [
  { label: "Inbox", href: "/console", covers: ["/console/proposals", "/console/sittings"] },
  { label: "Calendar", href: "/console/calendar", covers: ["/console/reviews", "/console/lists"] },
  { label: "Preview", href: "/console/preview" },
  { label: "Corporate actions", href: "/console/events" },
  { label: "Data", href: "/console/data" },
  { label: "Methodologies", href: "/console/methodologies" },
  { label: "Discretion", href: "/console/discretion" },
  { label: "Incidents", href: "/console/incidents", covers: ["/console/outbox"] },
  { label: "Oversight", href: "/console/oversight", covers: ["/console/ledger"] },
];
const ACCOUNTS: Destination = { label: "Accounts", href: "/console/accounts" };
const PUBLISHED: readonly Destination[] = [
  { label: "Indices", href: "/", covers: ["/indices", "/assets", "/search"] },
  { label: "Announcements", href: "/announcements" },
  { label: "Proof", href: "/proof" },
];

type Reader = Pick<Actor, "role"> | undefined;

/** The staff's own pages, and then the published ones. */
export function groupsFor(actor: Reader): (readonly Destination[])[] {
  const own = [
    ...(may(actor, "read unpublished work") ? WORK : []),
    ...(may(actor, "read the accounts") ? [ACCOUNTS] : []),
  ];
  return own.length > 0 ? [own, PUBLISHED] : [PUBLISHED];
}

export const destinationsFor = (actor: Reader): Destination[] => groupsFor(actor).flat();

export const homeOf = (role: Role): string => destinationsFor({ role })[0]!.href;
