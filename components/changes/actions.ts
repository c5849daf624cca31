"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { extendConsultation, type ExtensionInput } from "@/lib/governance/methodology/consultation/extend";
import { respondToComment, type ResponseInput } from "@/lib/governance/methodology/consultation/respond";
import { backTestAgain } from "@/lib/governance/methodology/impact/work-out";
import { proposeCessation, type CessationInput } from "@/lib/governance/methodology/propose-cessation";
import { declareMaterial, proposeChange, type ChangeInput } from "@/lib/governance/methodology/propose-change";
import { proposeLaunch, type LaunchInput } from "@/lib/governance/methodology/propose-launch";
import { previewDraft, type DraftPreview } from "@/lib/governance/methodology/read-draft";
import { readStartingFile } from "@/lib/governance/methodology/starting-points";

export async function previewDraftAction(input: object): Promise<Outcome<DraftPreview>> {
  return actionFor((context) => previewDraft(context, input));
}

export async function proposeChangeAction(input: ChangeInput): Promise<Outcome<string>> {
  return actionFor((context) => proposeChange(context, input));
}

export async function proposeLaunchAction(input: LaunchInput): Promise<Outcome<string>> {
  return actionFor((context) => proposeLaunch(context, input));
}

export async function proposeCessationAction(input: CessationInput): Promise<Outcome<string>> {
  return actionFor((context) => proposeCessation(context, input));
}

export async function startingFileAction(file: File): Promise<Outcome<string>> {
  const bytes = Buffer.from(await file.arrayBuffer());
  return actionFor((context) => readStartingFile(context, { name: file.name, bytes }));
}

export async function declareMaterialAction(id: string, reason: string): Promise<Outcome> {
  return actionFor((context) => declareMaterial(context, id, reason));
}

export async function backTestAction(id: string): Promise<Outcome> {
  return actionFor((context) => backTestAgain(context, id));
}

export async function respondAction(commentId: string, input: ResponseInput): Promise<Outcome> {
  return actionFor((context) => respondToComment(context, commentId, input));
}

export async function extendAction(id: string, input: ExtensionInput): Promise<Outcome> {
  return actionFor((context) => extendConsultation(context, id, input));
}
