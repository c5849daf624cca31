"use server";

import { asAction } from "@/components/request/refusals";
import { readAssessment } from "@/lib/governance/reviews/read-review";

export const readAssessmentAction = asAction(readAssessment);
