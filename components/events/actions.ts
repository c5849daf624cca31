"use server";

import { actionFor } from "@/app/_server/refusals";
import type { Outcome } from "@/components/ui/use-action";
import type { EventInput } from "@/lib/governance/events/entry";
import { importEvents } from "@/lib/governance/events/import-events";
import { amendEvent, proposeEvent } from "@/lib/governance/events/propose-event";

export async function proposeEventAction(input: EventInput): Promise<Outcome<string>> {
  return actionFor((context) => proposeEvent(context, input));
}

export async function amendEventAction(
  seen: { id: string; hash: string },
  input: EventInput,
): Promise<Outcome<string>> {
  return actionFor((context) => amendEvent(context, seen, input).then(() => seen.id));
}

export async function importEventsAction(form: FormData): Promise<Outcome<Awaited<ReturnType<typeof importEvents>>>> {
  const file = form.get("file");
  if (!(file instanceof File)) return { error: "Choose a file." };
  return actionFor(async (context) =>
    importEvents(context, { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) }),
  );
}
