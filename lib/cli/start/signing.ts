import { Refusal } from "../../core/errors";
import { keyringOf } from "../../ledger/signing/keyring";
import { readCheckpoint } from "../../ledger/signing/published";
import { ensureKey } from "../../ledger/signing/rotate";
import { writing, type Context } from "../../platform/context";
import type { Home } from "../../platform/home";
import type { Settings } from "../../platform/settings";
import { log } from "../../platform/watch/log";
import { isStopping } from "../../server/shutdown";

const EVERY_MS = 10 * 60_000;

/** Gives the ledger a key if it has none, and signs it now and then, so that checkpoints exist unasked. */
export async function startSigning(context: Context, settings: Settings, home: Home): Promise<void> {
  const keyring = keyringOf(home.folder, settings.PLUMBLINE_SIGNING_KEY);
  await writing(context, (scope) => ensureKey(scope, keyring));
  // Levels go out even when nothing can be signed.
  const sign = (): Promise<unknown> =>
    readCheckpoint(context, keyring).catch((error: Error) => {
      if (!isStopping())
        log.error(error instanceof Refusal ? error.message : `No checkpoint was signed: ${error.message}`);
    });
  await sign();
  setInterval(sign, EVERY_MS).unref();
}
