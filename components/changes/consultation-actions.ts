"use server";

import { headers } from "next/headers";
import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { commentOnConsultation, type CommentInput } from "@/lib/governance/methodology/consultation/comment";
import { senderOf } from "@/lib/access/sign-in/attempts";

export async function consultationCommentAction(id: string, input: CommentInput): Promise<Outcome> {
  const address = senderOf(await headers());
  return actionFor((context) => commentOnConsultation(context, id, input, address));
}
