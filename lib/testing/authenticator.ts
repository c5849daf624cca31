import { TOTP } from "otpauth";

/** What an authenticator app shows for a key in base 32, `steps` half-minutes from now. */
export const appCode = (secret: string, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });
