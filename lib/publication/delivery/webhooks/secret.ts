import { randomBytes } from "node:crypto";
import { symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import type { Queries } from "../../../platform/database/client";
import { readRuntime } from "../../../platform/runtime";

const PREFIX = "whsec_";

export const newSecret = (): string => PREFIX + randomBytes(32).toString("base64");

/** With it, anyone who has a copy of the database could forge a notice to that receiver. */
export const encryptSecret = (data: string): Promise<string> => symmetricEncrypt({ key: readRuntime().secret, data });

/** Nothing, if the installation's secret has changed since. */
export const decryptSecret = (data: string): Promise<string | undefined> =>
  symmetricDecrypt({ key: readRuntime().secret, data }).catch(() => undefined);

/** Release 0.1.0 stored them as they were. A migration cannot do this, as the database never sees the key. */
export async function encryptEarlierSecrets(db: Queries): Promise<void> {
  for (const { id, secret } of await db.webhook.findMany({ where: { secret: { startsWith: PREFIX } } }))
    await db.webhook.updateMany({ where: { id, secret }, data: { secret: await encryptSecret(secret) } });
}
