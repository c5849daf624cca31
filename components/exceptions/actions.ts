"use server";

import { actionFor } from "@/app/_server/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { acceptFindings } from "@/lib/governance/exceptions/accept";

export async function acceptFindingsAction(ids: string[], { reason = "" }: { reason?: string }): Promise<Outcome> {
  return actionFor((context) => acceptFindings(context, { ids, reason }));
}
