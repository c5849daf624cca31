"use server";

import { asAction } from "@/components/request/refusals";
import { commentOn } from "@/lib/governance/proposals/comment";
import { decide } from "@/lib/operations/decisions/decide";

export const decideAction = asAction(decide);
export const commentAction = asAction(commentOn);
