import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import type { AccountListing } from "@/lib/governance/accounts/accounts";

export function AccountBadge({ disabled, invitation }: Pick<AccountListing, "disabled" | "invitation">): ReactNode {
  if (disabled) return <Badge tone="warn">Disabled</Badge>;
  if (invitation === "expired") return <Badge tone="warn">Invitation expired</Badge>;
  return invitation && <Badge tone="accent">Invited</Badge>;
}
