import type { ReactNode } from "react";
import { Badge } from "@/components/ui/status";
import type { AccountListing } from "@/lib/access/accounts/accounts";

export function AccountBadge({
  disabled,
  invitation,
  awaitsConfirmation,
}: Pick<AccountListing, "disabled" | "invitation" | "awaitsConfirmation">): ReactNode {
  if (disabled) return <Badge tone="warn">Disabled</Badge>;
  if (invitation === "expired") return <Badge tone="warn">Invitation expired</Badge>;
  if (invitation) return <Badge tone="accent">Invited</Badge>;
  return awaitsConfirmation && <Badge tone="warn">Awaits a colleague’s confirmation</Badge>;
}
