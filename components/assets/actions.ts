"use server";

import { asAction } from "@/components/request/refusals";
import { proposeFact } from "@/lib/governance/assets/propose-fact";

export const proposeFactAction = asAction(proposeFact);
