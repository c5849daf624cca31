"use server";

import { actionFor } from "@/app/_server/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { acceptExceptions } from "@/lib/governance/exceptions/accept";

export async function acceptExceptionsAction(ids: string[], { reason = "" }: { reason?: string }): Promise<Outcome> {
  return actionFor((context) => acceptExceptions(context, { ids, reason }));
}
