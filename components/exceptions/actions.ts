"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { acceptExceptions } from "@/lib/operations/decisions/accept-exceptions";

export async function acceptExceptionsAction(ids: string[], { reason = "" }: { reason?: string }): Promise<Outcome> {
  return actionFor((context) => acceptExceptions(context, { ids, reason }));
}
