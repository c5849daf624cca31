import { systemClock, type Clock } from "../../platform/clock";
import type { Context } from "../../platform/context";
import { clearForSending } from "./clear";
import type { Failure } from "../../platform/mail/failure";
import { send, type MailServer } from "../../platform/mail/server";

const AT_ONCE = 200;
const FIRST_WAIT_MS = 10_000;
const LONGEST_WAIT_MS = 10 * 60_000;

/**
 * Sends what is due, oldest first. It takes no part in the writers' queue, so a slow server holds up nobody.
 * Retries go by `realTime`, because a sandbox's clock stands still. It returns the server's outage, if it met one.
 */
export async function deliverDue(
  context: Context,
  server: MailServer,
  realTime: Clock = systemClock,
): Promise<string | undefined> {
  const { db, clock } = context;
  const after = async (wait: number): Promise<Date> => new Date((await realTime(db)) + wait);
  const due = await db.delivery.findMany({
    where: { status: "waiting", OR: [{ retryAt: null }, { retryAt: { lte: await after(0) } }] },
    include: { mail: true },
    orderBy: { mailId: "asc" },
    take: AT_ONCE,
  });
  let outage: Failure | undefined;
  for (const { mailId, attempts, mail } of due) {
    // Of two workers, only one can count this attempt. If it dies, the message falls due again.
    const claim = await db.delivery.updateMany({
      where: { mailId, attempts, status: "waiting" },
      data: { attempts: attempts + 1, lastError: null, retryAt: await after(LONGEST_WAIT_MS) },
    });
    if (claim.count === 0) continue;
    const links = await clearForSending(context, mail);
    if (!links) continue;

    // A server that is silent takes a long time to fail, so the rest of the round shares the first such failure.
    const failure: Failure | undefined = outage?.of === "connection" ? outage : await send(server, mail, links);
    if (failure?.of === "connection" || failure?.of === "sender") outage = failure;
    await db.delivery.update({
      where: { mailId },
      data: failure
        ? {
            status: failure.of === "recipient" ? "refused" : "waiting",
            lastError: failure.reason,
            retryAt: await after(Math.min(FIRST_WAIT_MS * 2 ** attempts, LONGEST_WAIT_MS)),
          }
        : { status: "sent", sentAt: new Date(await clock(db)), retryAt: null },
    });
  }
  return outage?.reason;
}
