"use server";

import { asAction } from "@/components/request/refusals";
import { moveClock } from "@/lib/sandbox/clock";

export const moveClockAction = asAction(moveClock);
