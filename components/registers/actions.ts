"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { addEntry, takeStep, type StepInput } from "@/lib/governance/registers/keep";

/** `fixed` is what the page knows, and so does not ask. */
export async function addEntryAction(register: string, fixed: object, values: object): Promise<Outcome<string>> {
  return actionFor((context) => addEntry(context, register, { ...values, ...fixed }));
}

export async function takeStepAction(step: Omit<StepInput, "values">, values: object): Promise<Outcome> {
  return actionFor((context) => takeStep(context, { ...step, values }));
}
