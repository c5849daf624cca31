import type { ReactNode } from "react";
import { ButtonLink, Link } from "@/components/ui/link";
import { may } from "@/lib/access/roles";
import type { Actor } from "@/lib/platform/actor";
import { AccountMenu } from "./account-menu";
import { CommandMenu, type IndexEntry } from "./command-menu";
import { groupsFor } from "./destinations";
import { MainNav } from "./main-nav";

const MOST_IN_A_NARROW_ROW = 4;

export function Header({ actor, indices }: { actor?: Actor; indices: readonly IndexEntry[] }): ReactNode {
  const groups = groupsFor(actor);
  const destinations = groups.flat();
  const isCrowded = destinations.length > MOST_IN_A_NARROW_ROW;
  return (
    <header className="border-b bg-surface">
      <div className="mx-auto flex max-w-7xl flex-wrap items-stretch gap-x-2 px-4 sm:gap-x-5 sm:px-6">
        <Link
          href={destinations[0]!.href}
          className="flex h-12 min-w-6 items-center gap-1.5 text-base font-semibold tracking-tight"
        >
          <svg aria-hidden viewBox="6 2 12 20" className="h-5 fill-current stroke-current">
            <path d="M12 2v9" strokeWidth="1.5" />
            <path d="M12 10l4.5 4L12 22l-4.5-8z" strokeWidth="0" />
          </svg>
          <span className={isCrowded ? "max-[25rem]:sr-only" : undefined}>Plumbline</span>
        </Link>
        <MainNav groups={groups} isCrowded={isCrowded} />
        <div className="ml-auto flex items-center gap-1 sm:gap-2">
          <CommandMenu
            destinations={destinations}
            indices={indices}
            isCompact={isCrowded}
            withPreviews={may(actor, "read unpublished work")}
          />
          {actor ? (
            <AccountMenu actor={actor} isCompact={isCrowded} />
          ) : (
            <ButtonLink href="/sign-in">Sign in</ButtonLink>
          )}
        </div>
      </div>
    </header>
  );
}
