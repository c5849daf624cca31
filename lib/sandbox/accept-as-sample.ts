import { Refusal } from "../core/errors";
import { acceptExceptions } from "../operations/decisions/accept-exceptions";
import { blockingExceptions, holdingExceptions } from "../market/exceptions/holds";
import { may } from "../access/roles";
import type { Context } from "../platform/context";
import { sampleActors } from "./sample-accounts";

const reason = "Accepted unseen, for the sandbox, as its clock moved on.";

/** The sample accounts accept whatever holds a close or a review, and then whatever holds the next. */
export async function acceptAsSampleAccount(context: Context): Promise<void> {
  const { db } = context;
  const tried = new Set<string>();
  for (;;) {
    const next = [...(await holdingExceptions(db)), ...(await blockingExceptions(db))].find(({ id }) => !tried.has(id));
    if (!next) return;
    tried.add(next.id);
    for (const actor of (await sampleActors(db)).filter((sample) => may(sample, "resolve data exceptions"))) {
      try {
        await acceptExceptions({ ...context, actor }, { ids: [next.id], reason });
        break;
      } catch (error) {
        // They are held to the same rules as anyone.
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }
}
