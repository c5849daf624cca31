import type { Outcome } from "@/components/ui/use-action";
import { Refusal } from "@/lib/engine/errors";
import type { Context } from "@/lib/platform/context";
import { currentVisit } from "./context";
import { actionFor } from "./refusals";

/** Runs a step of signing in, for someone whose session may not count yet. */
export function signingInAction<Value>(
  work: (context: Context, sessionId: string) => Promise<Value>,
): Promise<Outcome<Value>> {
  return actionFor(async (context) => {
    const visit = await currentVisit();
    if (!visit) throw new Refusal("unauthenticated", "Your session has ended. Sign in again.");
    return work({ ...context, actor: visit.actor }, visit.sessionId);
  });
}

/** Only a path of our own, so that a link cannot send someone elsewhere once they are signed in. */
export const nextPath = (given: string | null | undefined): string | undefined =>
  /^(\/[\w.-]+)+$/.exec(given ?? "")?.[0];

/** Every way of signing in goes on here, where a second factor is asked for if one is due. */
export const afterSignIn = (next: string | undefined): string => `/sign-in/code${next ? `?next=${next}` : ""}`;
