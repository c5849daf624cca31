"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { commentOn } from "@/lib/governance/proposals/comment";
import { decide, type Decision } from "@/lib/operations/decisions/decide";

export async function decideAction(decision: Decision): Promise<Outcome> {
  return actionFor((context) => decide(context, decision));
}

export async function commentAction(id: string, comment: string): Promise<Outcome> {
  return actionFor((context) => commentOn(context, id, comment));
}
