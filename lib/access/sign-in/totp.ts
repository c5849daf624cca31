import { createHmac, timingSafeEqual } from "node:crypto";

// RFC 6238 with the parameters that every authenticator app supports: SHA-1, six digits, thirty seconds.
const STEP_MS = 30_000;
const DIGITS = 6;
const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

const stepAt = (time: number): number => Math.floor(time / STEP_MS);

export function codeAt(secret: Buffer, time: number): string {
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(stepAt(time)));
  const mac = createHmac("sha1", secret).update(counter).digest();
  const truncated = mac.readUInt32BE(mac.at(-1)! & 0xf) & 0x7fffffff;
  return String(truncated % 10 ** DIGITS).padStart(DIGITS, "0");
}

/** The step whose code this is, allowing for a clock that is one step out. */
export function stepOfCode(secret: Buffer, code: string, now: number): number | undefined {
  if (!/^\d{6}$/.test(code)) return undefined;
  const time = [now + STEP_MS, now, now - STEP_MS].find((one) =>
    timingSafeEqual(Buffer.from(codeAt(secret, one)), Buffer.from(code)),
  );
  return time === undefined ? undefined : stepAt(time);
}

/** RFC 4648, without padding. */
export function base32(bytes: Buffer): string {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return (bits.match(/.{1,5}/g) ?? []).map((five) => BASE32[parseInt(five.padEnd(5, "0"), 2)]).join("");
}

/** What an authenticator app reads from a QR code. */
export function otpauthUri(secret: Buffer, issuer: string, account: string): string {
  const [from, to] = [issuer, account].map(encodeURIComponent);
  return `otpauth://totp/${from}:${to}?secret=${base32(secret)}&issuer=${from}`;
}
