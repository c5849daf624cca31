"use server";

import { actionFor, asAction } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { extendConsultation } from "@/lib/governance/methodology/consultation/extend";
import { respondToComment } from "@/lib/governance/methodology/consultation/respond";
import { backTestAgain } from "@/lib/governance/methodology/impact/work-out";
import { proposeCessation } from "@/lib/governance/methodology/propose-cessation";
import { declareMaterial, proposeChange } from "@/lib/governance/methodology/propose-change";
import { proposeLaunch } from "@/lib/governance/methodology/propose-launch";
import { previewDraft } from "@/lib/governance/methodology/read-draft";
import { readStartingFile } from "@/lib/governance/methodology/starting-points";

export const previewDraftAction = asAction(previewDraft);
export const proposeChangeAction = asAction(proposeChange);
export const proposeLaunchAction = asAction(proposeLaunch);
export const proposeCessationAction = asAction(proposeCessation);

export async function startingFileAction(file: File): Promise<Outcome<string>> {
  const bytes = Buffer.from(await file.arrayBuffer());
  return actionFor((context) => readStartingFile(context, { name: file.name, bytes }));
}

export const declareMaterialAction = asAction(declareMaterial);
export const backTestAction = asAction(backTestAgain);
export const respondAction = asAction(respondToComment);
export const extendAction = asAction(extendConsultation);
