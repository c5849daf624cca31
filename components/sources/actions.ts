"use server";

import type { z } from "zod";
import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { proposePriority, type priorityForm } from "@/lib/governance/sources/priority";

export async function proposePriorityAction(input: z.input<typeof priorityForm>): Promise<Outcome<string>> {
  return actionFor((context) => proposePriority(context, input));
}
