import { keyringOf, type Keyring } from "@/lib/ledger/signing/keyring";
import { readRuntime } from "@/lib/platform/runtime";
import { readSettings } from "@/lib/platform/settings";

export const serverKeyring = (): Keyring => keyringOf(readRuntime().home, readSettings().PLUMBLINE_SIGNING_KEY);
