"use server";

import type { z } from "zod";
import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { proposeFact, type factForm } from "@/lib/governance/assets/propose-fact";

export async function proposeFactAction(input: z.input<typeof factForm>): Promise<Outcome<string>> {
  return actionFor((context) => proposeFact(context, input));
}
