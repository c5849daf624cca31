import { Secret, TOTP } from "otpauth";

// RFC 6238 with the library's defaults, which every authenticator app supports: SHA-1, six digits, thirty seconds.

const secretOf = (bytes: Buffer): Secret => Secret.fromHex(bytes.toString("hex"));

export const base32 = (bytes: Buffer): string => secretOf(bytes).base32;

/** The step whose code this is, allowing for a clock that is one step out. */
export function stepOfCode(secret: Buffer, token: string, timestamp: number): number | undefined {
  const out = /^\d{6}$/.test(token) ? TOTP.validate({ token, secret: secretOf(secret), timestamp, window: 1 }) : null;
  return out === null ? undefined : TOTP.counter({ timestamp }) + out;
}

/** What an authenticator app reads from a QR code. */
export const otpauthUri = (secret: Buffer, issuer: string, label: string): string =>
  new TOTP({ secret: secretOf(secret), issuer, label }).toString();
