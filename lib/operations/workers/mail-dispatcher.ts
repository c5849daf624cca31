import { setTimeout as sleep } from "node:timers/promises";
import type { Context } from "../../platform/context";
import { outageOf, outlasting } from "../../platform/outage";
import { dispatchNotices } from "../../publication/delivery/dispatch";
import { deliverWebhooks } from "../../publication/delivery/webhooks/deliver";
import { encryptEarlierSecrets } from "../../publication/delivery/webhooks/secret";
import { deliverDue } from "../../publication/mail/deliver";
import { configuredMailServer, type MailServer } from "../../platform/mail/server";

const PAUSE_MS = 1000;
const PAUSE_AFTER_FAULT_MS = 15_000;
const BETWEEN_COMPLAINTS_MS = 10 * 60_000;

/** Empties the outbox for as long as the worker lives, beside its jobs. No round waits for another. */
export async function keepDelivering(context: Context, complain: (message: string) => void): Promise<void> {
  const report = (error: unknown): void =>
    complain(outageOf(error)?.message ?? `the outbox cannot be worked through: ${(error as Error).message}`);
  const keep = async (round: () => Promise<unknown>): Promise<void> => {
    for (;;) {
      try {
        await round();
        await sleep(PAUSE_MS);
      } catch (error) {
        report(error);
        await sleep(PAUSE_AFTER_FAULT_MS);
      }
    }
  };
  const [server, busy] = [configuredMailServer(), new Set<string>()];
  let complainedAt = 0;
  const sendMail = async (through: MailServer): Promise<void> => {
    const outage = await deliverDue(context, through);
    if (!outage || Date.now() - complainedAt < BETWEEN_COMPLAINTS_MS) return;
    complainedAt = Date.now();
    complain(`${outage} Mail waits in the outbox, and is tried again.`);
  };
  await outlasting(() => encryptEarlierSecrets(context.db), complain).catch(report);
  await Promise.all([
    keep(() => dispatchNotices(context)),
    // A round with a slow receiver goes on beside the next ones.
    keep(() => Promise.race([deliverWebhooks(context, busy).catch(report), sleep(PAUSE_MS)])),
    server && keep(() => sendMail(server)),
  ]);
}
