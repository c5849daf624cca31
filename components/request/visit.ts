import type { Outcome } from "@/components/ui/use-action";
import { Refusal } from "@/lib/core/errors";
import { SIGN_IN_STEPS, type SignInStep } from "@/lib/access/sign-in/sessions";
import type { Context } from "@/lib/platform/context";
import { currentVisit } from "./context";
import { actionFor } from "@/components/request/refusals";

/** Runs a step of signing in, for someone whose session may not count yet. */
export function signingInAction<Value>(
  step: SignInStep,
  work: (context: Context, sessionId: string) => Promise<Value>,
): Promise<Outcome<Value>> {
  return actionFor(async (context) => {
    const visit = await currentVisit();
    if (!visit) throw new Refusal("unauthenticated", "Your session has ended. Sign in again.");
    // Otherwise a password alone would be enough to change the account.
    if (visit.needs && visit.needs !== step)
      throw new Refusal("unauthenticated", `First ${SIGN_IN_STEPS[visit.needs]}. Reload the page.`);
    return work({ ...context, actor: visit.actor }, visit.sessionId);
  });
}

/** Only a path of our own, with its query, so that a link cannot send someone elsewhere once they are signed in. */
export const nextPath = (given: string | null | undefined): string | undefined =>
  /^(\/|(\/[\w.%~-]+)+)(\?[\w.%~*+=&,:/-]*)?$/.exec(given ?? "")?.[0];

export const withNext = (path: string, next: string | undefined): string =>
  next ? `${path}?next=${encodeURIComponent(next)}` : path;

/** Every way of signing in goes on here, where each step that is due is asked for. */
export const afterSignIn = (next: string | undefined): string => withNext("/sign-in/code", next);
