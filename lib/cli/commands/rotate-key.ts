import { sealEarlierRecords } from "../../assurance/seal-earlier";
import { keyringOf } from "../../ledger/signing/keyring";
import { rotateKey } from "../../ledger/signing/rotate";
import { contextFor, writing } from "../../platform/context";
import { ensureHome } from "../../platform/home";
import { readSettings } from "../../platform/settings";
import { openInstallation, type Which } from "../start/open-installation";
import { say } from "../../platform/terminal";
import { withShutdown } from "../../server/shutdown";

export function rotate(options: Which & { lost?: boolean }): Promise<void> {
  return withShutdown(async () => {
    const settings = readSettings();
    const { db, kind } = await openInstallation(settings, options);
    const context = contextFor(db, kind);
    const keyring = keyringOf(ensureHome(settings, kind).folder, settings.PLUMBLINE_SIGNING_KEY);
    await writing(context, sealEarlierRecords);
    const { fingerprint, retired, isHandedOver } = await rotateKey(context, keyring, options);
    say(`The key that signs from now on has the fingerprint ${fingerprint}`);
    for (const old of retired) say(`Retired ${old}. What it signed stays valid.`);
    if (retired.length > 0) {
      say(
        isHandedOver ? "Both keys have signed the checkpoint of the change." : "The old key has not signed the change.",
      );
    }
    say("Tell clients the new fingerprint, by a way that they already trust.");
  });
}
