"use server";

import { actionFor, asAction } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { resolveCorrection } from "@/lib/governance/corrections/resolve-correction";
import type { Resolution } from "@/lib/governance/corrections/terms";
import { answerOversight, overseeOverride } from "@/lib/governance/overrides/oversee";
import { attachEvidence, proposeOverride, raiseClass } from "@/lib/governance/overrides/propose-override";
import { proposeRevocation } from "@/lib/governance/overrides/propose-revocation";
import type { OverrideClass, Verdict } from "@/lib/governance/overrides/terms";

export const proposeOverrideAction = asAction(proposeOverride);

export async function attachEvidenceAction(id: string, form: FormData): Promise<Outcome> {
  const file = form.get("file");
  if (!(file instanceof File)) return { error: "Choose a file." };
  return actionFor(async (context) =>
    attachEvidence(context, id, { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }),
  );
}

export async function raiseClassAction(id: string, to: OverrideClass, comment: string): Promise<Outcome> {
  return actionFor((context) => raiseClass(context, id, { to, comment }));
}

export const revokeAction = asAction(proposeRevocation);

export async function overseeAction(id: string, verdict: Verdict, comment: string): Promise<Outcome> {
  return actionFor((context) => overseeOverride(context, id, { verdict, comment }));
}

export async function answerOversightAction(id: string, comment: string): Promise<Outcome> {
  return actionFor((context) => answerOversight(context, id, { comment }));
}

export async function resolveCorrectionAction(id: string, resolution: Resolution, reason: string): Promise<Outcome> {
  return actionFor((context) => resolveCorrection(context, id, { resolution, reason }));
}
