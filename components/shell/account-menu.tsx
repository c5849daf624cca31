"use client";

import { UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Menu, MenuItem, MenuRule } from "@/components/ui/menu";
import { may } from "@/lib/access/roles";
import type { Actor } from "@/lib/platform/actor";
import { signOut } from "./session";

export function AccountMenu({ actor, isCompact }: { actor: Actor; isCompact: boolean }): ReactNode {
  const label = (
    <>
      <UserRound aria-hidden />
      <span className={`truncate max-sm:sr-only ${isCompact ? "max-w-32 xl:sr-only" : "max-w-48"}`}>{actor.name}</span>
    </>
  );
  return (
    <Menu look="quiet" label={label}>
      <MenuItem asChild>
        <Link href="/account">Your account</Link>
      </MenuItem>
      <MenuItem asChild>
        <Link href="/mail">Your mail</Link>
      </MenuItem>
      <MenuItem asChild>
        <Link href="/account/keys">Your API keys</Link>
      </MenuItem>
      <MenuItem asChild>
        <Link href="/account/webhooks">Your webhooks</Link>
      </MenuItem>
      {may(actor, "read the outbox") && (
        <MenuItem asChild>
          <Link href="/console/outbox">Outbox</Link>
        </MenuItem>
      )}
      <MenuRule />
      <MenuItem onSelect={signOut}>Sign out</MenuItem>
    </Menu>
  );
}
