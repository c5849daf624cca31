"use server";

import { actionFor, asAction } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import type { ActionInput } from "@/lib/governance/corporate-actions/entry";
import { importCorporateActions } from "@/lib/operations/imports/import-corporate-actions";
import { amendCorporateAction, proposeCorporateAction } from "@/lib/governance/corporate-actions/propose";

export const proposeEventAction = asAction(proposeCorporateAction);

export async function amendEventAction(
  seen: { id: string; hash: string },
  input: ActionInput,
): Promise<Outcome<string>> {
  return actionFor((context) => amendCorporateAction(context, seen, input).then(() => seen.id));
}

export async function importEventsAction(
  form: FormData,
): Promise<Outcome<Awaited<ReturnType<typeof importCorporateActions>>>> {
  const file = form.get("file");
  if (!(file instanceof File)) return { error: "Choose a file." };
  return actionFor(async (context) =>
    importCorporateActions(context, { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) }),
  );
}
