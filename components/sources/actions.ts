"use server";

import { asAction } from "@/components/request/refusals";
import { proposePriority } from "@/lib/governance/sources/priority";

export const proposePriorityAction = asAction(proposePriority);
