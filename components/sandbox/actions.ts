"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { moveClock, type Move } from "@/lib/sandbox/clock";

export async function moveClockAction(move: Move): Promise<Outcome> {
  return actionFor((context) => moveClock(context, move));
}
