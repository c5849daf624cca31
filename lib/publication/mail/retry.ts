import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { aboutInput, FAILED_FOR_NOW } from "./read-mail";

/** Puts back in the outbox the messages about one thing that the mail server refused. */
export async function retryRefusedMail(context: Context, input: string): Promise<void> {
  authorise(context, "handle incidents");
  const about = parseInput(aboutInput, input);
  await writing(context, async (scope) => {
    const { count } = await scope.db.delivery.updateMany({
      where: { status: "refused", mail: { about } },
      data: { status: "waiting", retryAt: null, lastError: null },
    });
    if (count === 0) throw new Refusal("conflict", "No message about it stands refused.");
    await record(scope, "mail.retried", about, { messages: count });
  });
}

/** Ends the wait of every message that failed and is to be tried again. One that is being sent has no error. */
export async function retryWaitingMail(context: Context): Promise<void> {
  authorise(context, "handle incidents");
  await context.db.delivery.updateMany({ where: FAILED_FOR_NOW, data: { retryAt: null, lastError: null } });
}
